namespace Phonoplan.Anharmonic;

/// <summary>What limits or adds to the flow of heat besides three-phonon scattering.</summary>
public sealed record TransportOptions
{
    /// <summary>
    /// The mass variance of each primitive atom, for isotope scattering; see
    /// <see cref="ElasticScattering.NaturalMassVariances"/>.
    /// </summary>
    public ImmutableArray<double>? MassVariances { get; init; }

    /// <summary>The mean free path that boundaries allow, in μm.</summary>
    public double? BoundaryMicrometres { get; init; }

    /// <summary>The form of the coherence term between bands; null to leave it out.</summary>
    public CoherenceModel? Coherence { get; init; }
}

using System.Runtime.InteropServices;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The forms of the heat capacity of a pair of modes in the coherence term. They agree for modes close in frequency.</summary>
public enum CoherenceModel
{
    /// <summary>Wigner transport: Simoncelli, Marzari and Mauri (2019). C = (ν + ν′)(C/ν + C′/ν′)/4.</summary>
    Smm19,

    /// <summary>Green-Kubo, phono3py's NJC23. C = −(h(ν + ν′)²/4T)(n − n′)/(ν − ν′).</summary>
    Njc23,

    /// <summary>Quasi-harmonic Green-Kubo: Isaeva, Barbalinardo, Donadio and Baroni (2019). C = −(hνν′/T)(n − n′)/(ν − ν′).</summary>
    Ibdb19,
}

/// <summary>What limits or adds to the flow of heat besides three-phonon scattering.</summary>
public sealed record TransportOptions
{
    /// <summary>The mass variance of each primitive atom, for isotope scattering; see <see cref="ElasticScattering.NaturalMassVariances"/>.</summary>
    public ImmutableArray<double>? MassVariances { get; init; }

    /// <summary>The mean free path that boundaries allow, in μm.</summary>
    public double? BoundaryMicrometres { get; init; }

    /// <summary>The form of the coherence term between bands; null to leave it out.</summary>
    public CoherenceModel? Coherence { get; init; }
}

/// <summary>What is known of the modes of one mesh point before the Boltzmann equation is solved.</summary>
/// <param name="Point">The point.</param>
/// <param name="Linewidths">Its frequencies and three-phonon linewidths.</param>
/// <param name="Velocities">The Cartesian group velocity of each band, in THz·Å.</param>
/// <param name="HeatCapacities">C[temperature, band], in eV/K; zero at or below the cutoff frequency.</param>
/// <param name="Isotope">Γ of each band from isotopes, in THz.</param>
/// <param name="Boundary">Γ of each band from boundaries, in THz.</param>
public sealed record HeatCarriers(
    GridPoint Point,
    Linewidths Linewidths,
    ImmutableArray<Vec3> Velocities,
    ImmutableArray<double> HeatCapacities,
    ImmutableArray<double> Isotope,
    ImmutableArray<double> Boundary
)
{
    /// <summary>The sum of all Γ of one band at one of the temperatures, in THz.</summary>
    public double TotalWidth(int temperature, int band) =>
        Linewidths[temperature, band] + Isotope[band] + Boundary[band];

    internal double HeatCapacity(int temperature, int band) => HeatCapacities[temperature * Velocities.Length + band];

    internal static HeatCarriers[] At(
        ScatteringMesh mesh,
        IReadOnlyList<GridPoint> points,
        IReadOnlyList<Linewidths> linewidths,
        TransportOptions options
    )
    {
        var (q, carriers) = (new Vec3[points.Count], new HeatCarriers[points.Count]);
        for (int p = 0; p < q.Length; p++)
            q[p] = points[p].Q;
        var modes = mesh.Ideal.Solve(
            ImmutableCollectionsMarshal.AsImmutableArray(q),
            new ModeOptions
            {
                Velocities = true,
                Rotations = mesh.VelocityRotations,
                AreRotationsChecked = true,
            }
        );
        Workers.For(carriers.Length, p =>
        {
            var (widths, conditions, bands) = (linewidths[p], linewidths[p].Conditions, mesh.Bands);
            double[] capacities = new double[widths.Total.Length],
                boundary = new double[bands];
            for (int at = 0; at < capacities.Length; at++)
                if (widths.Frequencies[at % bands] > mesh.Options.Cutoff)
                    capacities[at] = conditions.HeatCapacity(widths.Frequencies[at % bands], at / bands);
            if (options.BoundaryMicrometres is { } length)
                for (int band = 0; band < bands; band++)
                    boundary[band] = ElasticScattering.Boundary(modes.Velocities(p)[band], length);
            var isotope = options.MassVariances is { } variances
                ? ElasticScattering.Isotope(mesh, q[p], variances, conditions.Broadening)
                : [.. new double[bands]];
            carriers[p] = new(points[p], widths, [.. modes.Velocities(p)], [.. capacities], isotope, [.. boundary]);
        });
        return carriers;
    }
}

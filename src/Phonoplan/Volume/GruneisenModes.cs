using Phonoplan.Harmonic;

namespace Phonoplan.Volume;

/// <summary>Modes at the reference volume, with their Grüneisen parameters.</summary>
public sealed class GruneisenModes
{
    private readonly double[] values;

    internal GruneisenModes(Modes modes, double[] values) => (Modes, this.values) = (modes, values);

    /// <summary>The modes.</summary>
    public Modes Modes { get; }

    /// <summary>Every parameter, indexed [point, band]. A mode of zero frequency has none, and is given 0.</summary>
    public ReadOnlySpan<double> AllParameters => values;

    /// <summary>The parameter of each band at a point.</summary>
    public ReadOnlySpan<double> Parameters(int point) =>
        values.AsSpan(Arguments.Index(point, Modes.Count, "q-points") * Modes.BandCount, Modes.BandCount);
}

/// <summary>Grüneisen parameters along a path.</summary>
/// <param name="Bands">The band structure at the reference volume.</param>
/// <param name="Panels">The parameters for each of its segments.</param>
public sealed record GruneisenBands(BandStructure Bands, ImmutableArray<GruneisenModes> Panels);

/// <summary>Grüneisen parameters on a mesh.</summary>
/// <param name="Points">The irreducible points and their weights.</param>
/// <param name="Values">The parameters at those points.</param>
public sealed record GruneisenMesh(ReducedGrid Points, GruneisenModes Values)
{
    /// <summary>The thermodynamic parameter Σ c γ / Σ c, with c the heat capacity of each mode. It is 0 when no mode is excited.</summary>
    /// <param name="temperature">In K. By default every mode has the same weight, as it has at high temperature.</param>
    /// <param name="cutoff">Modes at or below this frequency in THz are left out, and imaginary ones always are.</param>
    public double Average(double? temperature = null, double cutoff = 0)
    {
        if (temperature is { } given)
            Oscillator.RequireTemperature(given);
        if (Values.Modes.Count != Points.Count)
            throw new InvalidOperationException(
                $"Values has {Values.Modes.Count} q-points, but Points has {Points.Count}."
            );
        double weighted = 0,
            total = 0;
        for (int point = 0; point < Points.Count; point++)
        for (int band = 0; band < Values.Modes.BandCount; band++)
        {
            double frequency = Values.Modes.Frequencies(point)[band];
            if (frequency <= Math.Max(cutoff, Modes.ZeroFrequency))
                continue;
            double half = temperature is { } kelvin ? Math.Min(Oscillator.Quanta(frequency, kelvin) / 2, 700) : 1; // The cap makes T = 0 give 0.
            double weight = Points.Weight(point) * Math.Pow(half / Math.Sinh(half), 2);
            (weighted, total) = (weighted + weight * Values.Parameters(point)[band], total + weight);
        }

        return total > 0 ? weighted / total : 0;
    }
}

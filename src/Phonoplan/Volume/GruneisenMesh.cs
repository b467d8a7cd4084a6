using Phonoplan.Harmonic;

namespace Phonoplan.Volume;

/// <summary>Grüneisen parameters on a mesh.</summary>
/// <param name="Points">The irreducible points and their weights.</param>
/// <param name="Values">The parameters at those points.</param>
public sealed record GruneisenMesh(ReducedGrid Points, GruneisenModes Values)
{
    // Of hν/2kT. It keeps the ratio to its sinh a number at T = 0, where a mode then has no weight.
    private const double MostHalfQuanta = 700;

    /// <summary>
    /// The thermodynamic parameter Σ c γ / Σ c, with c the heat capacity of each mode. It is 0 when no mode is excited.
    /// </summary>
    /// <param name="temperature">
    /// In K. By default every mode has the same weight, as it has at high temperature.
    /// </param>
    /// <param name="cutoff">
    /// Modes at or below this frequency in THz are left out, and imaginary ones always are.
    /// </param>
    public double Average(double? temperature = null, double cutoff = 0)
    {
        if (temperature is { } given)
            Oscillator.RequireTemperature(given);
        if (Values.Modes.Count != Points.Count)
            throw new InvalidOperationException(
                $"Values has {Values.Modes.Count} q-points, but Points has {Points.Count}."
            );
        double weighted = 0;
        double total = 0;
        for (int point = 0; point < Points.Count; point++)
        {
            for (int band = 0; band < Values.Modes.BandCount; band++)
            {
                double frequency = Values.Modes.Frequencies(point)[band];
                if (frequency <= Math.Max(cutoff, Modes.ZeroFrequency))
                    continue;
                double half = 1;
                if (temperature is { } kelvin)
                    half = Math.Min(Oscillator.Quanta(frequency, kelvin) / 2, MostHalfQuanta);
                double weight = Points.Weight(point) * Math.Pow(half / Math.Sinh(half), 2);
                weighted += weight * Values.Parameters(point)[band];
                total += weight;
            }
        }

        return total > 0 ? weighted / total : 0;
    }
}

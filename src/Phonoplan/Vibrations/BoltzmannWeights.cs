namespace Phonoplan.Vibrations;

/// <summary>The weights w ∝ exp(−Δ/k_BT) that turn averages over a classical harmonic ensemble into anharmonic ones.</summary>
public sealed class BoltzmannWeights
{
    private readonly double thermal,
        lowest = double.PositiveInfinity,
        mean;

    /// <summary>Reads the energies once, and keeps none.</summary>
    /// <param name="excesses">The anharmonic energy Δ of each frame, in eV: see <see cref="Anharmonicity"/>.</param>
    /// <param name="temperature">In K, and above zero.</param>
    public BoltzmannWeights(IEnumerable<double> excesses, double temperature)
    {
        if (!(temperature > 0))
            throw new RefusalException(
                "Boltzmann weights need a temperature above zero.",
                "give that of the sampling."
            );
        thermal = Units.BoltzmannEvPerKelvin * temperature;

        // Energies count from the lowest so far, so that no exponential overflows.
        var (sum, squares, count) = (0.0, 0.0, 0);
        foreach (double excess in excesses)
        {
            double rescale = Math.Exp(Math.Min(0, excess - lowest) / thermal),
                weight = Math.Exp(Math.Min(0, lowest - excess) / thermal);
            (sum, squares, lowest, count) = (
                sum * rescale + weight,
                squares * rescale * rescale + weight * weight,
                Math.Min(lowest, excess),
                count + 1
            );
        }

        (mean, EffectiveSamples) = (sum / count, sum * sum / squares);
    }

    /// <summary>Kish's effective sample size (Σw)²/Σw²: the number of frames that still count.</summary>
    public double EffectiveSamples { get; }

    /// <summary>The weight of a frame with this Δ. The mean over the frames is 1.</summary>
    public double Of(double excess) => Math.Exp((lowest - excess) / thermal) / mean;
}

namespace Phonoplan.Vibrations;

/// <summary>
/// The weights w ∝ exp(−Δ/k_BT) that turn averages over a classical harmonic ensemble into anharmonic ones.
/// </summary>
public sealed class BoltzmannWeights
{
    private readonly double thermalEnergy;
    private readonly double lowest = double.PositiveInfinity;
    private readonly double mean;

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
        thermalEnergy = Units.BoltzmannEvPerKelvin * temperature;

        // Energies count from the lowest so far, so that no exponential overflows.
        double sum = 0.0;
        double squares = 0.0;
        int count = 0;
        foreach (double excess in excesses)
        {
            double rescale = Math.Exp(Math.Min(0, excess - lowest) / thermalEnergy);
            double weight = Math.Exp(Math.Min(0, lowest - excess) / thermalEnergy);
            sum = sum * rescale + weight;
            squares = squares * rescale * rescale + weight * weight;
            lowest = Math.Min(lowest, excess);
            count++;
        }

        mean = sum / count;
        EffectiveSamples = sum * sum / squares;
    }

    /// <summary>Kish's effective sample size (Σw)²/Σw²: the number of frames that still count.</summary>
    public double EffectiveSamples { get; }

    /// <summary>The weight of a frame with this Δ. The mean over the frames is 1.</summary>
    public double Of(double excess) => Math.Exp((lowest - excess) / thermalEnergy) / mean;
}

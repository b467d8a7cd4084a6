namespace Phonoplan.Harmonic;

/// <summary>
/// How and where a density of states is sampled. Everything is in THz, and the defaults are phonopy's.
/// </summary>
public sealed record DosOptions
{
    private const int MostPoints = 1_000_000;

    /// <summary>The method.</summary>
    public DosMethod Method { get; init; }

    /// <summary>The width of the smearing; by default a hundredth of the range of the mesh's frequencies.</summary>
    public double? Width { get; init; }

    /// <summary>The first frequency; by default ten widths below the lowest mode.</summary>
    public double? Min { get; init; }

    /// <summary>The last frequency; by default ten widths above the highest mode.</summary>
    public double? Max { get; init; }

    /// <summary>The step; by default a 200th of the range.</summary>
    public double? Pitch { get; init; }

    /// <summary>Fills in the defaults from the frequencies of a mesh.</summary>
    internal DosSampling For(ReadOnlySpan<double> frequencies)
    {
        double lowest = double.MaxValue;
        double highest = double.MinValue;
        foreach (double frequency in frequencies)
        {
            lowest = double.MinNative(lowest, frequency);
            highest = double.MaxNative(highest, frequency);
        }
        double width = Width ?? Math.Max(highest - lowest, Modes.DegeneracyTolerance) / 100;
        if (!(width > 0 && double.IsFinite(width)))
            throw new RefusalException("the smearing width is not a positive number.", "give it in THz, such as 0.1.");
        double min = Min ?? lowest - 10 * width;
        double max = Max ?? highest + 10 * width;
        double pitch = Pitch ?? (max - min) / 200;
        if (!(max >= min && pitch > 0 && double.IsFinite(pitch)))
            throw new RefusalException(
                FormattableString.Invariant(
                    $"no frequencies lie from {min:G6} to {max:G6} THz in steps of {pitch:G6}."
                ),
                "give a highest frequency above the lowest, and a positive step."
            );

        // The extra tenth of a step keeps the last frequency when the range is a whole number of steps.
        double count = Math.Ceiling((max - min) / pitch + 0.1);
        if (!(count <= MostPoints))
            throw new RefusalException(
                $"the density of states would have more than the limit of {MostPoints} frequencies.",
                "use a larger step."
            );
        return new(Method, width, min, pitch, (int)count);
    }
}

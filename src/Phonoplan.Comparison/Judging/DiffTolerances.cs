namespace Phonoplan.Comparing;

/// <summary>How far two files may lie apart. Frequencies are in the reference's unit, as a rule THz.</summary>
internal sealed record DiffTolerances
{
    public double Frequency { get; init; } = 2e-4;

    /// <summary>The three modes nearest zero at Γ count as zero below this.</summary>
    public double Acoustic { get; init; } = 0.01;

    /// <summary>Modes closer than this form one set, within which eigenvectors may mix.</summary>
    public double Degeneracy { get; init; } = 1e-3;

    /// <summary>For each element of the projector Σ e e† on a set of modes.</summary>
    public double Eigenvector { get; init; } = 1e-3;

    /// <summary>For all other numbers. By default it is the rounding of the file's format.</summary>
    public double? Absolute { get; init; }

    /// <summary>A share of the value itself, which is added for frequencies and all other numbers.</summary>
    public double Relative { get; init; }

    /// <summary>A share of the quantity's largest value. If given, it replaces <see cref="OwnScales"/>.</summary>
    public double? OfLargest { get; init; }

    public double ForFrequency(double frequency) => Frequency + Relative * Math.Abs(frequency);

    /// <summary>The error allowed at each value of a quantity.</summary>
    public double[] For(string name, Quantity reference)
    {
        double[] values = reference.Values;
        double[] allowed;
        if (OfLargest is { } share)
            allowed = [.. Enumerable.Repeat(share * Quantity.Largest(values), values.Length)];
        else
            allowed = OwnScales.Errors(name, reference);

        double floor = Absolute ?? Math.Max(reference.Rounding, OwnScales.Floor(name));
        for (int i = 0; i < values.Length; i++)
            allowed[i] += floor + Relative * Math.Abs(values[i]);
        return allowed;
    }
}

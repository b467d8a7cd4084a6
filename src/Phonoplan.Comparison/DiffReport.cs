namespace Phonoplan.Comparing;

/// <summary>How far two files may lie apart. Frequencies are in the reference's unit, which is THz in phonopy's files.</summary>
internal sealed record DiffTolerances
{
    public double Frequency { get; init; } = 2e-4;

    /// <summary>The three modes nearest zero at Γ count as zero below this.</summary>
    public double Acoustic { get; init; } = 0.01;

    /// <summary>Modes closer than this form one set, within which eigenvectors may mix.</summary>
    public double Degeneracy { get; init; } = 1e-3;

    /// <summary>For each element of the projector Σ e e† on a set of modes.</summary>
    public double Eigenvector { get; init; } = 1e-3;

    /// <summary>For all other numbers, as the next two are. By default it is the rounding of the file's format.</summary>
    public double? Absolute { get; init; }

    public double Relative { get; init; }

    public double OfLargest { get; init; } = 1e-4;

    /// <summary>The error allowed at each value of a quantity.</summary>
    public Func<double, double> For(double[] reference, double rounding)
    {
        double floor =
            (Absolute ?? rounding)
            + OfLargest * reference.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        return expected => floor + Relative * Math.Abs(expected);
    }
}

/// <summary>One way in which two files differ, and the mistake that would explain it if one is recognised.</summary>
internal sealed record Difference(string Name, string What, string? Cause = null)
{
    public override string ToString() => $"{Name}: {What}.{(Cause is null ? "" : $"\n  likely cause: {Cause}.")}";
}

/// <summary>What the comparison of two files found.</summary>
internal sealed class DiffReport(DiffTolerances tolerances)
{
    public DiffTolerances Tolerances => tolerances;

    public List<Difference> Differences { get; } = [];

    /// <summary>The quantities that agree, each with its largest error.</summary>
    public List<(string Name, double Error)> Agreed { get; } = [];

    /// <summary>What was left out of the comparison.</summary>
    public List<string> Notes { get; } = [];

    public bool IsSame => Differences.Count == 0;

    public void Differs(string name, string what, string? cause = null) => Differences.Add(new(name, what, cause));

    /// <summary>Whether both files have a quantity. Its absence from the other file is a difference.</summary>
    public bool BothHave(string name, bool inReference, bool inOther)
    {
        if (inReference == inOther || QuantityNames.IsOptional(name))
            return inReference && inOther;
        if (inReference)
            Differs(name, "missing from the other file");
        else
            Notes.Add($"{name} is only in the other file.");
        return false;
    }

    /// <summary>Holds two lists of equal length to a tolerance. The cause is asked for only when they differ.</summary>
    public void Hold(
        string name,
        double[] reference,
        double[] other,
        Func<double, double> allowed,
        Func<int, string> placeOf,
        Func<string?> cause
    )
    {
        var (count, worst, largest) = (0, -1, 0.0);
        for (int i = 0; i < reference.Length; i++)
        {
            double error =
                Math.Abs(other[i] - reference[i]) is var gap && double.IsFinite(gap) ? gap : double.PositiveInfinity;
            largest = Math.Max(largest, error);
            if (double.IsFinite(error) && error <= allowed(reference[i]))
                continue;
            count++;
            if (worst < 0 || error == largest)
                worst = i;
        }

        if (count == 0)
        {
            Agreed.Add((name, largest));
            return;
        }

        string place = placeOf(worst),
            pair = FormattableString.Invariant($"{other[worst]:G8} against the reference's {reference[worst]:G8}");
        string opening =
            reference.Length == 1
                ? pair
                : $"{count} of {reference.Length} values {(count == 1 ? "differs" : "differ")}; the worst is {pair}, at {place}";
        if (!double.IsFinite(largest))
            Differs(name, opening, "a calculation failed; NaN and infinity equal nothing");
        else
            Differs(
                name,
                FormattableString.Invariant(
                    $"{opening} (off by {Math.Abs(other[worst] - reference[worst]):G3}, allowed {allowed(reference[worst]):G3})"
                ),
                cause()
            );
    }

    /// <summary>Holds two blocks to the general tolerances.</summary>
    public void Hold(
        string name,
        Quantity reference,
        Quantity other,
        Func<int, string>? placeOf = null,
        Func<Func<double, double>, string?>? cause = null
    )
    {
        var allowed = tolerances.For(reference.Values, Math.Max(reference.Rounding, other.Rounding));
        if (reference.Values.Length != other.Values.Length)
            Differs(name, $"{other.Values.Length} values against the reference's {reference.Values.Length}");
        else
        {
            Hold(name, reference.Values, other.Values, allowed, placeOf ?? reference.PlaceOf, () =>
                Causes.OfNumbers(reference, other.Values, allowed) ?? cause?.Invoke(allowed)
            );
        }
    }
}

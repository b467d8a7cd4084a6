using static System.FormattableString;

namespace Phonoplan.Comparing;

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

    /// <summary>Holds two blocks to the general tolerances.</summary>
    /// <param name="name">The quantity.</param>
    /// <param name="reference">Its values in the reference.</param>
    /// <param name="other">Its values in the other file.</param>
    /// <param name="placeOf">Describes the place of a value; by default its indices do.</param>
    /// <param name="cause">Explains a difference that no general cause does, given the allowed errors.</param>
    public void Hold(
        string name,
        Quantity reference,
        Quantity other,
        Func<int, string>? placeOf = null,
        Func<double[], string?>? cause = null
    )
    {
        if (reference.Values.Length != other.Values.Length)
        {
            Differs(name, $"{other.Values.Length} values against the reference's {reference.Values.Length}");
            return;
        }

        double rounding = Math.Max(reference.Rounding, other.Rounding);
        double[] allowed = tolerances.For(name, reference with { Rounding = rounding });
        string? Explain() => Causes.OfNumbers(reference, other.Values, allowed) ?? cause?.Invoke(allowed);
        Hold(name, reference.Values, other.Values, allowed, placeOf ?? reference.PlaceOf, Explain);
    }

    /// <summary>Holds two lists of equal length to the allowed errors. Only a difference asks for its cause.</summary>
    public void Hold(
        string name,
        double[] reference,
        double[] other,
        double[] allowed,
        Func<int, string> placeOf,
        Func<string?> cause
    )
    {
        double ErrorAt(int i)
        {
            double error = Math.Abs(other[i] - reference[i]);
            return double.IsFinite(error) ? error : double.PositiveInfinity;
        }

        // The worst value is the one that passes its allowance by the largest factor.
        (bool IsNotFinite, double Factor, double Error) Excess(int i) =>
            (double.IsInfinity(ErrorAt(i)), ErrorAt(i) / allowed[i], ErrorAt(i));

        var all = Enumerable.Range(0, reference.Length);
        int[] wrong = [.. all.Where(i => double.IsInfinity(ErrorAt(i)) || ErrorAt(i) > allowed[i])];
        if (wrong.Length == 0)
        {
            Agreed.Add((name, all.Select(ErrorAt).DefaultIfEmpty().Max()));
            return;
        }

        int worst = wrong.MaxBy(Excess);
        string what = Invariant($"{other[worst]:G8} against the reference's {reference[worst]:G8}");
        if (reference.Length > 1)
        {
            string verb = wrong.Length == 1 ? "differs" : "differ";
            what = $"{wrong.Length} of {reference.Length} values {verb}; the worst is {what}, at {placeOf(worst)}";
        }

        if (double.IsInfinity(ErrorAt(worst)))
            Differs(name, what, Causes.NotFinite);
        else
            Differs(name, Invariant($"{what} (off by {ErrorAt(worst):G3}, allowed {allowed[worst]:G3})"), cause());
    }
}

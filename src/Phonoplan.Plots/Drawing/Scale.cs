using System.Globalization;

namespace Phonoplan.Plots.Drawing;

/// <summary>The range and ticks of an axis. On a logarithmic one, all positions are powers of ten.</summary>
internal sealed record Scale(Axis Axis, double Min, double Max)
{
    // Acoustic modes at Γ lie a little below zero through rounding, which should not move the axis.
    private const double NegligibleBelowZero = 0.004;

    // Anything larger counts as infinite, so that a range cannot overflow.
    private const double Largest = 1e300;

    // Anything smaller counts as zero, so that a step cannot underflow.
    private const double Smallest = 1e-100;

    // Values whose range is a smaller share of their size differ only by rounding.
    private const double Flat = 1e-9;

    // Rounding must not lose a tick at an end of the axis. These are shares of a step and of the axis.
    private const double StepSlack = 1e-6;
    private const float EndSlack = 1e-5f;

    // It keeps the logarithm of an exact power of ten from falling just short of a whole number.
    private const double LogSlack = 1e-9;

    public ImmutableArray<Tick> Major { get; private init; } = [];

    public ImmutableArray<double> Minor { get; private init; } = [];

    /// <summary>
    /// Covers the values, with a margin (a fraction of the range) and about the given number of intervals between
    /// numbers.
    /// </summary>
    public static Scale Fit(Axis axis, IEnumerable<double> values, double margin, double intervals)
    {
        var (low, high) = RangeOf(axis, values, margin);
        var scale = new Scale(axis, low, high);
        if (!axis.Ticks.IsEmpty)
            return scale with { Major = [.. axis.Ticks.Where(tick => scale.Holds(tick.Position))] };
        return axis.IsLogarithmic ? scale.WithDecades(intervals) : scale.WithRoundNumbers(intervals);
    }

    public double PositionOf(double value) => PositionOf(Axis, value);

    /// <summary>How far along the axis a position is, from 0 to 1.</summary>
    public float Fraction(double position) => (float)((position - Min) / (Max - Min));

    public bool Holds(double position) => Fraction(position) is > -EndSlack and < 1 + EndSlack;

    private static (double Low, double High) RangeOf(Axis axis, IEnumerable<double> values, double margin)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        foreach (double position in values.Select(value => PositionOf(axis, value)).Where(double.IsFinite))
        {
            low = Math.Min(low, position);
            high = Math.Max(high, position);
        }

        if (low > high)
            (low, high) = (0, 1);

        // An end that is given holds, and the other one never passes it.
        double? min = End(axis.Min);
        double? max = End(axis.Max);
        low = min ?? Math.Min(low, max ?? low);
        high = max ?? Math.Max(high, min ?? high);

        double span = high - low;
        double size = axis.IsLogarithmic ? 1 : Math.Max(Math.Abs(low), Math.Abs(high));
        if (span <= Flat * size || span <= Smallest)
            return size > Smallest ? (low - 0.1 * size, low + 0.1 * size) : (-1, 1);
        bool startsAtZero =
            !axis.IsLogarithmic && high > 0 && low >= -NegligibleBelowZero * span && low <= margin * span;
        double start = startsAtZero ? 0 : low - margin * span;
        return (min ?? start, max ?? high + margin * span);

        double? End(double? given)
        {
            double position = PositionOf(axis, given ?? double.NaN);
            return double.IsFinite(position) ? position : null;
        }
    }

    private static double PositionOf(Axis axis, double value)
    {
        double position = axis.IsLogarithmic ? Math.Log10(value) : value;
        return Math.Abs(position) < Largest ? position : double.NaN;
    }

    private static (double Step, int Parts) RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return (rough / power) switch
        {
            < 1.5 => (power, 2),
            < 3.3 => (2 * power, 2),
            < 7 => (5 * power, 5),
            _ => (10 * power, 2),
        };
    }

    private static IEnumerable<double> Multiples(double step, double from, double to)
    {
        double first = Math.Ceiling(from / step - StepSlack);
        double last = Math.Floor(to / step + StepSlack);
        return Enumerable.Range(0, (int)(last - first) + 1).Select(n => (first + n) * step);
    }

    private static string Number(double value, double step, double largest)
    {
        if (value == 0)
            return "0";

        // Outside this range, plain decimals grow too long for a tick.
        const double PlainFrom = 1e-3;
        const double PlainBelow = 1e6;
        int exponent = largest is < PlainFrom or >= PlainBelow ? (int)Math.Floor(Math.Log10(largest)) : 0;
        int decimals = Math.Max(0, exponent - (int)Math.Floor(Math.Log10(step) + LogSlack));
        string digits = (value / Math.Pow(10, exponent)).ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return exponent == 0 ? $"${digits}$" : FormattableString.Invariant($"${digits}×10^{{{exponent}}}$");
    }

    private Scale WithRoundNumbers(double intervals)
    {
        var (step, parts) = RoundStep((Max - Min) / intervals);
        double largest = Math.Max(Math.Abs(Min), Math.Abs(Max));
        return this with
        {
            Major = [.. Multiples(step, Min, Max).Select(at => new Tick(at, Number(at, step, largest)))],
            Minor = [.. Multiples(step / parts, Min, Max)],
        };
    }

    private Scale WithDecades(double intervals)
    {
        double stride = Math.Ceiling((Max - Min) / (1.5 * intervals));
        var decades = Multiples(1, Math.Floor(Min), Max).ToList();
        IEnumerable<double> Within(params int[] digits) =>
            decades.SelectMany(decade => digits.Select(digit => decade + Math.Log10(digit))).Where(Holds);

        // Less than two decades would leave too few powers of ten to read the axis by.
        var major = (Max - Min) switch
        {
            >= 2 => Multiples(stride, Min, Max)
                .Select(at => new Tick(at, FormattableString.Invariant($"$10^{{{at}}}$"))),
            >= 0.8 => Within(1, 2, 5)
                .Select(at => new Tick(at, Number(Math.Pow(10, at), Math.Pow(10, at), Math.Pow(10, at + LogSlack)))),
            _ => new Scale(Axis, Math.Pow(10, Min), Math.Pow(10, Max))
                .WithRoundNumbers(intervals - 1)
                .Major.Select(tick => tick with { Position = Math.Log10(tick.Position) }),
        };
        return this with { Major = [.. major], Minor = [.. stride > 1 ? Within(1) : Within(2, 3, 4, 5, 6, 7, 8, 9)] };
    }
}

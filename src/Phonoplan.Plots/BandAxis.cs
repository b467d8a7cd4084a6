using System.Globalization;
using Phonoplan.Numerics;
using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plots;

/// <summary>One end of a straight piece of a band path.</summary>
/// <param name="Distance">How far along the path it lies.</param>
/// <param name="Q">Its reduced coordinates.</param>
/// <param name="Label">Its name as the user typed it; null or empty if it has none.</param>
internal readonly record struct PathEnd(double Distance, Vec3 Q, string? Label);

/// <summary>The horizontal axis of a dispersion.</summary>
internal static class BandAxis
{
    private const double SamePoint = 1e-5;

    // In twenty-fourths. It lets 0.333 count as a third.
    private const double SameFraction = 0.01;

    /// <summary>A tick at each corner of the path. Where it jumps, the tick bears both names.</summary>
    public static Axis Of(IReadOnlyList<(PathEnd From, PathEnd To)> segments)
    {
        var ticks = new List<Tick> { new(segments[0].From.Distance, Name(segments[0].From)) };
        foreach (var (index, (_, end)) in segments.Index())
        {
            var next = index + 1 < segments.Count ? segments[index + 1].From : end;
            string before = Name(end);
            string after = Name(next);
            ticks.Add(new(end.Distance, before == after ? before : $"{before}|{after}", IsJump(end.Q, next.Q)));
        }

        return new("")
        {
            Min = ticks[0].Position,
            Max = ticks[^1].Position,
            Ticks = [.. ticks],
        };
    }

    public static bool IsJump(Vec3 end, Vec3 nextStart) => (end - nextStart).MaxAbs > SamePoint;

    /// <summary>
    /// Markup for a name as users type it: <c>$\Gamma$</c>, <c>\Gamma</c>, <c>GAMMA</c>, <c>X_1</c> or <c>SIGMA_0</c>.
    /// </summary>
    public static string Typeset(string label)
    {
        if (label.Contains('$', StringComparison.Ordinal))
            return label;
        return string.Join('|', label.Split('|').Select(Subscripted));

        static string Subscripted(string name) =>
            name.Split('_', 2) is [var stem, var index] ? $"{Letter(stem)}$_{{{index}}}$" : Letter(name);

        static string Letter(string stem) => Markup.Greek(stem.TrimStart('\\').ToUpperInvariant())?.ToString() ?? stem;
    }

    private static string Name(PathEnd end)
    {
        if (!string.IsNullOrWhiteSpace(end.Label))
            return Typeset(end.Label.Trim());
        return end.Q.MaxAbs < SamePoint ? "Γ" : $"({string.Join(' ', end.Q.ToArray().Select(Coordinate))})";
    }

    private static string Coordinate(double value)
    {
        string sign = value < -SamePoint ? "−" : "";
        double size = Math.Abs(value);
        return sign + (Fraction(size) ?? size.ToString("0.###", CultureInfo.InvariantCulture));
    }

    /// <summary>The one character for a number from 0 to 1; null if it has none.</summary>
    private static string? Fraction(double value)
    {
        double twentyFourths = Math.Round(value * 24);
        if (Math.Abs(value * 24 - twentyFourths) >= SameFraction)
            return null;
        return twentyFourths switch
        {
            0 => "0",
            3 => "⅛",
            4 => "⅙",
            6 => "¼",
            8 => "⅓",
            9 => "⅜",
            12 => "½",
            15 => "⅝",
            16 => "⅔",
            18 => "¾",
            20 => "⅚",
            21 => "⅞",
            24 => "1",
            _ => null,
        };
    }
}

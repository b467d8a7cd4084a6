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

    private static readonly string[] TwentyFourths =
    [
        "0",
        "",
        "",
        "⅛",
        "⅙",
        "",
        "¼",
        "",
        "⅓",
        "⅜",
        "",
        "",
        "½",
        "",
        "",
        "⅝",
        "⅔",
        "",
        "¾",
        "",
        "⅚",
        "⅞",
        "",
        "",
        "1",
    ];

    /// <summary>A tick at each corner of the path. Where it jumps, the tick bears both names.</summary>
    public static Axis Of(IReadOnlyList<(PathEnd From, PathEnd To)> segments)
    {
        var ticks = new List<Tick> { new(segments[0].From.Distance, Name(segments[0].From)) };
        foreach (
            var (end, next) in segments.Select(
                (segment, i) => (segment.To, i + 1 < segments.Count ? segments[i + 1].From : segment.To)
            )
        )
        {
            var (before, after) = (Name(end), Name(next));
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

    /// <summary>Markup for a name as users type it: <c>$\Gamma$</c>, <c>\Gamma</c>, <c>GAMMA</c>, <c>X_1</c> or <c>SIGMA_0</c>.</summary>
    public static string Typeset(string label)
    {
        if (label.Contains('$', StringComparison.Ordinal))
            return label;
        return string.Join(
            '|',
            label
                .Split('|')
                .Select(name =>
                    name.Split('_', 2) switch
                    {
                        [var stem, var index] => $"{Letter(stem)}$_{{{index}}}$",
                        _ => Letter(name),
                    }
                )
        );

        static string Letter(string stem) => Markup.Greek(stem.TrimStart('\\').ToUpperInvariant())?.ToString() ?? stem;
    }

    private static string Name(PathEnd end) =>
        !string.IsNullOrWhiteSpace(end.Label) ? Typeset(end.Label.Trim())
        : end.Q.MaxAbs < SamePoint ? "Γ"
        : $"({string.Join(' ', end.Q.ToArray().Select(Coordinate))})";

    private static string Coordinate(double value)
    {
        double parts = Math.Abs(value) * 24;
        string exact =
            parts < 24.5 && Math.Abs(parts - Math.Round(parts)) < 0.01 ? TwentyFourths[(int)Math.Round(parts)] : "";
        return (value < -SamePoint ? "−" : "")
            + (exact.Length > 0 ? exact : Math.Abs(value).ToString("0.###", CultureInfo.InvariantCulture));
    }
}

using Phonoplan.Harness;
using static System.FormattableString;

namespace Phonoplan.Plans.Scenarios;

/// <summary>
/// The expected and actual values of one key on the same axes, with their difference below, where one part in a hundred
/// shows.
/// </summary>
internal static class OverlayPlot
{
    private const int Left = 70;
    private const int Width = 340;
    private const int MostPoints = 1000;
    private const string Blue = "#0969da";
    private const string Orange = "#d4570a";
    private const string Ink = "#1f2328";
    private const string Grey = "#d0d7de";

    public static string Svg(Mismatch mismatch)
    {
        // Of each run of values the worst stands for the rest, so that thinning cannot hide a fault.
        int runLength = (mismatch.Values.Count + MostPoints - 1) / MostPoints;
        var runs = mismatch.Values.Chunk(runLength);
        var values = runs.Select(run => run.MaxBy(pair => Math.Abs(pair.Actual - pair.Expected))).ToList();
        var expected = new Curve([.. values.Select(pair => pair.Expected)], Stroke(Blue));
        var actual = new Curve([.. values.Select(pair => pair.Actual)], $"{Stroke(Orange)} stroke-dasharray=\"5 3\"");
        var difference = new Curve([.. values.Select(pair => pair.Actual - pair.Expected)], Stroke(Ink));
        return $"""
            <svg class="plot" role="img" aria-label="Expected and actual values" width="420" height="250"
              viewBox="0 0 420 250">
            <text x="{Left}" y="14" style="font-weight:600">{CheckPage.Text(mismatch.Key)}</text>
            <text x="{Left}" y="30" style="fill:{Blue}">━ expected</text>
            <text x="{Left + 90}" y="30" style="fill:{Orange}">╍ actual</text>
            {Panel(top: 38, height: 115, expected, actual)}
            <text x="{Left}" y="172">actual − expected</text>
            {Panel(top: 178, height: 48, difference)}
            <text x="{Left}" y="243">0</text><text x="{Left + Width / 2}" y="243" text-anchor="middle">index</text>
            <text x="{Left + Width}" y="243" text-anchor="end">{mismatch.Values.Count - 1}</text></svg>
            """;
    }

    private static string Stroke(string colour) => $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.3\"";

    private static string Label(double value, int y) =>
        Invariant($"""<text x="{Left - 5}" y="{y}" text-anchor="end">{value:G3}</text>""");

    private static string Panel(int top, int height, params Curve[] curves)
    {
        var finite = curves.SelectMany(curve => curve.Values).Where(double.IsFinite).DefaultIfEmpty().ToList();
        double low = finite.Min();
        double high = finite.Max();
        double Depth(double value) => high > low ? (high - value) / (high - low) : 0.5;
        IEnumerable<string> Points(double[] values) =>
            from point in values.Index()
            where double.IsFinite(point.Item)
            let x = Left + Width * point.Index / (values.Length - 1.0)
            select Invariant($"{x:F1},{top + height * Depth(point.Item):F1}");

        string Line(Curve curve) => $"""<polyline {curve.Style} points="{string.Join(' ', Points(curve.Values))}"/>""";
        string frame = $"""<rect x="{Left}" y="{top}" width="{Width}" height="{height}" {Stroke(Grey)}/>""";
        return frame + Label(high, top + 9) + Label(low, top + height) + string.Concat(curves.Select(Line));
    }

    private sealed record Curve(double[] Values, string Style);
}

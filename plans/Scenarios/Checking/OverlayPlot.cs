using System.Globalization;
using Phonoplan.Harness;
using static System.FormattableString;

namespace Phonoplan.Plans.Scenarios;

/// <summary>The expected and actual values of one key on the same axes, with their difference below, where one part in a hundred shows.</summary>
internal static class OverlayPlot
{
    private const int Left = 70,
        Width = 340,
        MostPoints = 1000;
    private const string Expected = "#0969da",
        Actual = "#d4570a";

    public static string Svg(Mismatch mismatch)
    {
        // Of each run of values the worst stands for the rest, so that thinning cannot hide a fault.
        var values = mismatch
            .Values.Chunk((mismatch.Values.Count + MostPoints - 1) / MostPoints)
            .Select(run => run.MaxBy(pair => Math.Abs(pair.Actual - pair.Expected)))
            .ToList();
        double[] expected = [.. values.Select(pair => pair.Expected)],
            actual = [.. values.Select(pair => pair.Actual)];
        return $"""
            <svg class="plot" role="img" aria-label="Expected and actual values" width="420" height="250" viewBox="0 0 420 250">
            <text x="{Left}" y="14" style="font-weight:600">{CheckPage.Text(mismatch.Key)}</text>
            <text x="{Left}" y="30" style="fill:{Expected}">━ expected</text><text x="{Left
                + 90}" y="30" style="fill:{Actual}">╍ actual</text>
            {Panel(38, 115, (expected, Stroke(Expected)), (actual, $"{Stroke(Actual)} stroke-dasharray=\"5 3\""))}
            <text x="{Left}" y="172">actual − expected</text>
            {Panel(178, 48, ([.. values.Select(pair => pair.Actual - pair.Expected)], Stroke("#1f2328")))}
            <text x="{Left}" y="243">0</text><text x="{Left + Width / 2}" y="243" text-anchor="middle">index</text>
            <text x="{Left + Width}" y="243" text-anchor="end">{mismatch.Values.Count - 1}</text></svg>
            """;
    }

    private static string Stroke(string colour) => $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.3\"";

    private static string Panel(int top, int height, params (double[] Values, string Style)[] curves)
    {
        var finite = curves.SelectMany(curve => curve.Values).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var (low, high) = (finite.Min(), finite.Max());
        string Point(double value, int index, int count) =>
            Invariant(
                $"{Left + Width * index / (count - 1.0):F1},{top + height * (high > low ? (high - value) / (high - low) : 0.5):F1}"
            );
        string Label(double value, int y) =>
            $"""<text x="{Left - 5}" y="{y}" text-anchor="end">{value.ToString("G3", CultureInfo.InvariantCulture)}</text>""";
        var lines =
            from curve in curves
            let points = curve
                .Values.Index()
                .Where(point => double.IsFinite(point.Item))
                .Select(point => Point(point.Item, point.Index, curve.Values.Length))
            select $"""<polyline {curve.Style} points="{string.Join(' ', points)}"/>""";
        string frame = $"""<rect x="{Left}" y="{top}" width="{Width}" height="{height}" {Stroke("#d0d7de")}/>""";
        return frame + Label(high, top + 9) + Label(low, top + height) + string.Concat(lines);
    }
}

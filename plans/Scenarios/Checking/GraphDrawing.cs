using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>
/// Draws a graph from top to bottom, each step one row below the lowest step that leads to it. Sizes are in pixels.
/// </summary>
internal static class GraphDrawing
{
    private const int RowPitch = 62;
    private const int BoxHeight = 26;
    private const int Baseline = 17;
    private const int Padding = 10;
    private const int Border = 2;
    private const int Gap = 16;
    private const int LetterWidth = 7;
    private const int Margin = 70;

    public static string Svg(ActionGraph graph, Func<string, string> stepClass, Func<Edge, string> edgeClass)
    {
        var rows = Rows(graph);
        int width = rows.Max(RowWidth) + 2 * Margin;
        int height = (rows.Count - 1) * RowPitch + BoxHeight + 2 * Border;
        var places = new Dictionary<string, Place>();
        foreach (var row in rows)
        {
            int left = (width - RowWidth(row) + Gap) / 2;
            foreach (string step in row)
            {
                places[step] = new(left + Width(step) / 2, Border + row.Key * RowPitch);
                left += Width(step) + Gap;
            }
        }

        var lines =
            from edge in graph.Edges
            let curve = Curve(places[edge.From], places[edge.To], width)
            let title = CheckPage.Text(edge.ToString())
            select $"""<path class="{edgeClass(edge)}" d="{curve}"><title>{title}</title></path>""";
        var boxes = places.Select(place => Box(place.Key, place.Value, stepClass(place.Key)));
        return $"""
            <svg class="graph" role="img" aria-label="The steps and their edges" width="{width}" height="{height}">
            {string.Join('\n', lines)}
            {string.Join('\n', boxes)}</svg>
            """;
    }

    private static List<IGrouping<int, string>> Rows(ActionGraph graph)
    {
        var parents = graph.Edges.ToLookup(edge => edge.To, edge => edge.From);
        var depths = new Dictionary<string, int>();
        int Depth(string step)
        {
            if (!depths.ContainsKey(step))
                depths[step] = parents[step].Select(parent => Depth(parent) + 1).DefaultIfEmpty().Max();
            return depths[step];
        }

        return [.. graph.Actions.Select(step => step.Name).GroupBy(Depth)];
    }

    private static int Width(string step) => LetterWidth * step.Length + 2 * Padding;

    private static int RowWidth(IEnumerable<string> row) => row.Sum(step => Width(step) + Gap);

    // An edge that skips a row bows outwards, so that it does not seem to end at the steps between.
    private static string Curve(Place from, Place to, int width)
    {
        int start = from.Top + BoxHeight;
        int middle = (start + to.Top) / 2;
        int outwards = from.Centre + to.Centre < width ? -Margin : Margin;
        int bow = to.Top - from.Top == RowPitch ? 0 : outwards;
        return FormattableString.Invariant(
            $"M{from.Centre} {start}C{from.Centre + bow} {middle} {to.Centre + bow} {middle} {to.Centre} {to.Top}"
        );
    }

    private static string Box(string step, Place at, string tone)
    {
        int width = Width(step);
        int left = at.Centre - width / 2;
        return $"""
            <g class="{tone}"><rect x="{left}" y="{at.Top}" width="{width}" height="{BoxHeight}" rx="6"/>
            <text x="{at.Centre}" y="{at.Top + Baseline}" text-anchor="middle">{CheckPage.Text(step)}</text></g>
            """;
    }

    private sealed record Place(int Centre, int Top);
}

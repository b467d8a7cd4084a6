using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Draws a graph from top to bottom, each step one row below the lowest step that leads to it. Sizes are in pixels.</summary>
internal static class GraphDrawing
{
    private const int RowPitch = 62,
        BoxHeight = 26,
        Gap = 16,
        LetterWidth = 7,
        Margin = 70;

    public static string Svg(ActionGraph graph, Func<string, string> stepClass, Func<Edge, string> edgeClass)
    {
        var (edges, depths) = (graph.Edges, new Dictionary<string, int>());
        int Depth(string step) =>
            depths.TryGetValue(step, out int depth)
                ? depth
                : depths[step] = edges
                    .Where(edge => edge.To == step)
                    .Select(edge => Depth(edge.From) + 1)
                    .DefaultIfEmpty()
                    .Max();
        static int Width(string step) => LetterWidth * step.Length + 20;

        var rows = graph.Actions.Select(step => step.Name).GroupBy(Depth).ToList();
        int width = rows.Max(row => row.Sum(step => Width(step) + Gap)) + 2 * Margin,
            height = rows.Count * RowPitch - RowPitch + BoxHeight + 4;
        var places = new Dictionary<string, (int X, int Y)>();
        foreach (var row in rows)
        {
            int left = (width - row.Sum(step => Width(step) + Gap) + Gap) / 2;
            foreach (string step in row)
            {
                places[step] = (left + Width(step) / 2, 2 + row.Key * RowPitch);
                left += Width(step) + Gap;
            }
        }

        string Line(Edge edge)
        {
            var (from, to) = (places[edge.From], places[edge.To]);
            // An edge that skips a row bows outwards, so that it does not seem to end at the steps between.
            int top = from.Y + BoxHeight,
                middle = (top + to.Y) / 2,
                bow = to.Y - from.Y == RowPitch ? 0
                : from.X + to.X < width ? -Margin
                : Margin;
            string curve = FormattableString.Invariant(
                $"M{from.X} {top}C{from.X + bow} {middle} {to.X + bow} {middle} {to.X} {to.Y}"
            );
            return $"""<path class="{edgeClass(edge)}" d="{curve}"><title>{CheckPage.Text(edge.ToString())}</title></path>""";
        }

        string Box(string step, (int X, int Y) at) =>
            $"""
                <g class="{stepClass(step)}"><rect x="{at.X - Width(step) / 2}" y="{at.Y}" width="{Width(
                    step
                )}" height="{BoxHeight}" rx="6"/>
                <text x="{at.X}" y="{at.Y + 17}" text-anchor="middle">{CheckPage.Text(step)}</text></g>
                """;
        return $"""
            <svg class="graph" role="img" aria-label="The steps and their edges" width="{width}" height="{height}">
            {string.Join('\n', edges.Select(Line))}
            {string.Join('\n', places.Select(place => Box(place.Key, place.Value)))}</svg>
            """;
    }
}

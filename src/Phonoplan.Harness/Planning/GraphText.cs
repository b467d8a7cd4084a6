namespace Phonoplan.Harness;

/// <summary>Draws a graph as text.</summary>
public static class GraphText
{
    /// <summary>A Mermaid flowchart.</summary>
    public static string ToMermaid(this ActionGraph graph) =>
        Draw(graph, "flowchart LR", (id, name) => $"{id}[\"{string.Concat(name.Select(MermaidCharacter))}\"]", "-->");

    /// <summary>A Graphviz digraph.</summary>
    public static string ToDot(this ActionGraph graph) =>
        Draw(graph, "digraph plans {\n  rankdir=LR", (id, name) => $"{id} [shape=box, label=\"{DotText(name)}\"]", "->")
        + "}\n";

    private static string Draw(ActionGraph graph, string head, Func<string, string, string> node, string arrow)
    {
        var ids = graph.Actions.Index().ToDictionary(entry => entry.Item.Name, entry => $"n{entry.Index}");
        var lines = ids.Select(entry => node(entry.Value, entry.Key))
            .Concat(graph.Edges.Select(edge => $"{ids[edge.From]} {arrow} {ids[edge.To]}"));
        return $"{head}\n{string.Concat(lines.Select(line => $"  {line}\n"))}";
    }

    private static string MermaidCharacter(char c) =>
        c is '"' or '#' or '<' or '>' or '&' or '`' or < ' ' ? $"#{(int)c};" : c.ToString();

    private static string DotText(string name) =>
        name.Replace("\\", "\\\\").Replace("\"", "\\\"").ReplaceLineEndings("\\n");
}

using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>An optional top-level key of scenario files. Every subclass is found by itself.</summary>
internal abstract class ScenarioSection
{
    public abstract string Key { get; }

    /// <summary>The JSON schema of the key's value.</summary>
    public abstract string Schema { get; }

    public abstract void Read(YamlNode value, ScenarioSetup setup);
}

/// <summary>Reads scenario.yaml, and gives its JSON schema.</summary>
internal static class ScenarioFile
{
    private const int Version = 1;

    private const string HeadSchema = """
        {
          "$schema": "https://json-schema.org/draft/2020-12/schema",
          "title": "Phonoplan scenario",
          "type": "object",
          "required": ["version", "graph", "steps"],
          "additionalProperties": false,
          "properties": {
            "version": { "const": 1 },
            "description": { "type": "string" },
            "graph": { "type": "string", "description": "The graph of steps, such as phonon." },
            "steps": { "$ref": "#/$defs/names", "description": "The steps to use. Of alternatives, the first named is the main one." },
            "entry": { "$ref": "#/$defs/names", "description": "Where plans are expanded from, up and down. Default: the steps that follow no other." },
            "strategy": { "enum": ["all", "main", "cover"], "description": "Which plans have golden files. Default: cover." },
            "arguments": { "$ref": "#/$defs/names", "description": "Files that a command line would give without a flag." }
          },
          "$defs": {
            "names": { "type": ["string", "array"], "items": { "$ref": "#/$defs/names" } },
            "size": { "type": "number", "minimum": 0 }
          }
        }
        """;

    private static readonly string[] HeadKeys =
    [
        "version",
        "description",
        "graph",
        "steps",
        "entry",
        "strategy",
        "arguments",
    ];
    private static readonly ImmutableArray<ScenarioSection> Sections = Subclasses.Of<ScenarioSection>();

    public static string Schema()
    {
        var schema = JsonNode.Parse(HeadSchema)!;
        foreach (var section in Sections)
            schema["properties"]![section.Key] = JsonNode.Parse(section.Schema);
        return schema.ToJsonString(
            new JsonSerializerOptions
            {
                WriteIndented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );
    }

    public static ScenarioSetup Read(string path)
    {
        var file = YamlFile.Read(path, keepsSpelling: true);
        if (file.Find("version") is { Integer: not Version } version)
            throw version.Refuse(
                $"this release reads scenarios of version {Version}, not {version.Text}.",
                "use a release that matches the file."
            );
        _ = file.WithKeys([.. HeadKeys, .. Sections.Select(section => section.Key)])["version"];
        var graph = StepGraph.Build(file["graph"].OneOf(StepGraph.Names, "graph"));
        var steps = graph.Steps.Only(
            file["steps"]
                .Leaves()
                .Select(step =>
                    step.OneOf(graph.Steps.Actions.Select(known => known.Name), $"step of the {graph.Name} graph")
                )
        );
        var names = steps.Actions.Select(step => step.Name).ToList();
        var entries = file.Find("entry")?.Leaves().Select(entry => entry.OneOf(names, "step of this scenario"))
            ?? names.Except(steps.Edges.Select(edge => edge.To));
        var setup = new ScenarioSetup(graph, steps, [.. entries])
        {
            Description = file.Find("description")?.Text.Trim() ?? "",
            Strategy = Enum.Parse<Strategy>(
                file.Find("strategy")?.OneOf(["all", "main", "cover"], "strategy for golden files") ?? "cover",
                ignoreCase: true
            ),
            Arguments = [.. file.Find("arguments")?.Leaves().Select(argument => argument.Text) ?? []],
        };
        RequireWorkingPlans(file["steps"], setup);
        foreach (var section in Sections)
            if (file.Find(section.Key) is { } value)
                section.Read(value, setup);
        return setup;
    }

    // The cover takes every edge, which finds a step that was left out of the list, or stranded in it, without making every plan.
    private static void RequireWorkingPlans(YamlNode listed, ScenarioSetup setup)
    {
        Plan[] plans =
        [
            .. setup.Entries.SelectMany(entry =>
                setup.Steps.PlansThrough(entry, new HarnessSettings().With(Strategy.Cover))
            ),
        ];
        if (plans.Length == 0)
            throw listed.Refuse(
                "the scenario has no step to start from.",
                $"list some steps; phonoplan plan graph --whole {setup.Graph.Name} draws them."
            );
        foreach (var step in listed.Leaves())
        {
            var through = plans.Where(plan => plan.Names.Contains(step.Text)).ToList();
            if (through.Count == 0)
                throw step.Refuse(
                    $"no plan through the entry has the step {step.Text}.",
                    "remove the step, or add the steps that join it to the rest."
                );
            foreach (var actions in through.Select(plan => plan.Actions))
            {
                var written = actions
                    .TakeWhile(action => action.Name != step.Text)
                    .SelectMany(action => action.Writes)
                    .Append(typeof(Core.Job));
                if (setup.StepAt(step).Reads.Except(written).FirstOrDefault() is { } key)
                    throw step.Refuse(
                        $"{step.Text} reads {key}, which nothing before it writes in the plan {string.Join(" > ", actions)}.",
                        $"add the steps that lead to it; phonoplan plan graph --whole {setup.Graph.Name} draws them."
                    );
            }
        }
    }
}

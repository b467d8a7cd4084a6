using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Reads scenario.yaml, and gives its JSON schema.</summary>
internal static class ScenarioFile
{
    private const int LatestVersion = 2;

    private const string HeadSchema = """
        {
          "$schema": "https://json-schema.org/draft/2020-12/schema",
          "title": "Phonoplan scenario",
          "type": "object",
          "required": ["version", "graph", "steps"],
          "additionalProperties": false,
          "properties": {
            "version": { "enum": [1, 2] },
            "description": { "type": "string" },
            "graph": { "type": "string", "description": "The graph of steps, such as phonon." },
            "steps": {
              "$ref": "#/$defs/names",
              "description": "The steps in order. A list holds alternatives, and a list within it a sequence."
            },
            "entry": {
              "$ref": "#/$defs/names",
              "description": "Where plans are expanded from, up and down. Default: the steps that follow no other."
            },
            "strategy": {
              "enum": ["all", "main", "cover"],
              "description": "Which plans have golden files. Default: cover."
            },
            "arguments": {
              "$ref": "#/$defs/names",
              "description": "Files that a command line would give without a flag."
            }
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
        if (file.Find("version") is { Integer: < 1 or > LatestVersion } unknown)
            throw unknown.Refuse(
                $"this release reads scenarios up to version {LatestVersion}, not {unknown.Text}.",
                "use a release that matches the file."
            );
        file.WithKeys([.. HeadKeys, .. Sections.Select(section => section.Key)]);

        var setup = ReadHead(file);
        foreach (var section in Sections)
        {
            if (file.Find(section.Key) is { } value)
                section.Read(value, setup);
        }

        return setup;
    }

    private static ScenarioSetup ReadHead(YamlNode file)
    {
        bool isVersion1 = file["version"].Integer == 1;
        var workflow = AllWorkflows.Named(file["graph"].OneOf(AllWorkflows.Names, "graph"));
        var catalogue = new StepCatalogue(workflow, prefersPresets: isVersion1);
        var list = new StepList(workflow, catalogue);
        var listed = file["steps"];
        list.RequireKnownNames(listed);

        // A list with a step that version 1 did not have can only mean what it shows.
        var version1 = isVersion1 ? Version1Graph.Of(workflow) : null;
        if (version1 is not null && listed.Leaves().Any(step => !version1.Names.Contains(step.Text)))
            version1 = null;
        var steps = version1?.Among(listed, catalogue) ?? list.AsWritten(listed);

        string strategy = file.Find("strategy")?.OneOf(["all", "main", "cover"], "strategy for golden files")
            ?? "cover";
        var setup = new ScenarioSetup(workflow, steps, [.. Entries(file.Find("entry"), steps)])
        {
            HasVersion1Edges = version1 is not null,
            Description = file.Find("description")?.Text.Trim() ?? "",
            Strategy = Enum.Parse<Strategy>(strategy, ignoreCase: true),
            Arguments = file.Words("arguments"),
        };
        list.RequireWorkingPlans(listed, setup);
        return setup;
    }

    private static IEnumerable<string> Entries(YamlNode? given, ActionGraph steps)
    {
        var names = steps.Actions.Select(step => step.Name).ToList();
        return given?.Leaves().Select(entry => entry.OneOf(names, "step of this scenario"))
            ?? names.Except(steps.Edges.Select(edge => edge.To));
    }
}

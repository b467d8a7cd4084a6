using Phonoplan.Formats.Text;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.Ports;

/// <summary>Binds steps of a scenario to another code, or to the files that one has written.</summary>
internal sealed class PortSection : ScenarioSection
{
    private const string SideSchema = """
        "type": "object", "additionalProperties": false,
        "properties": {
          "command": {
            "type": ["string", "array"],
            "items": { "type": ["string", "number"] },
            "description": "The program and its arguments. No shell reads them."
          },
          "files": { "$ref": "#/$defs/names", "description": "Files that are copied to where the command runs." },
          "folder": { "type": "string", "description": "In place of a command: a folder of answers." }
        }
        """;

    public override string Key => "port";

    public override string Schema =>
        $$"""
            {
              "type": "object", "additionalProperties": false,
              "description": "Holds a candidate to a reference, with no golden files. A side left out is Phonoplan.",
              "properties": {
                "reference": { {{SideSchema}} },
                "candidate": { {{SideSchema}} },
                "steps": {
                  "$ref": "#/$defs/names",
                  "description": "The steps to compare. Default: all that can be bound."
                },
                "tolerances": {
                  "type": "object",
                  "additionalProperties": { "$ref": "#/$defs/size" },
                  "description": "The flags of phonoplan diff, without dashes."
                }
              }
            }
            """;

    public override void Read(YamlNode value, ScenarioSetup setup)
    {
        value.WithKeys("reference", "candidate", "steps", "tolerances");
        var reference = SideAt(value.Find("reference"));
        var candidate = SideAt(value.Find("candidate"));
        if (reference is OwnSide && candidate is OwnSide)
            throw value.Refuse(
                "the port has neither a reference nor a candidate.",
                "give one, as in candidate: { command: [./my-port] }"
            );
        string[] bindable = setup.Graph.Name == "phonon" ? [.. setup.StepNames.Where(PortStep.All.ContainsKey)] : [];
        string Bound(YamlNode step) => step.OneOf(bindable, "step of this scenario that can be bound");
        string[] steps = value.Find("steps") is { } listed ? [.. listed.Leaves().Select(Bound)] : bindable;
        if (steps.Length == 0)
            throw value.Refuse(
                "the port binds no step.",
                $"use steps of the phonon graph from: {string.Join(", ", PortStep.All.Keys)}."
            );

        var tolerances = value.Find("tolerances") is { } given
            ? new OptionSet([DiffOptions.Group]).ParseParameters(given)
            : Settings.Empty;
        setup.Checks.Add(new PortCheck(setup, steps, reference, candidate, DiffOptions.Tolerances(tolerances)));
        setup.HasGoldenFiles = false;
    }

    private static PortSide SideAt(YamlNode? side)
    {
        if (side is null)
            return new OwnSide();
        side.WithKeys("command", "files", "folder");
        return (side.Find("folder"), side.Words("command"), side.Words("files")) switch
        {
            (null, [{ Length: > 0 }, ..] command, var files) => new CommandSide(command, CopiedFiles(side, files)),
            ({ } folder, [], []) => FolderAt(folder),
            _ => throw side.Refuse(
                $"the {side.Name} needs either a command or a folder.",
                "give one of the two, as in command: [python3, port.py]"
            ),
        };
    }

    private static FolderSide FolderAt(YamlNode node)
    {
        string path = Path.Combine(Path.GetDirectoryName(node.Path)!, node.Text);
        if (!Directory.Exists(path))
            throw node.Refuse($"there is no folder {path}.", "name it from the scenario's own folder.");
        return new(path);
    }

    private static ImmutableArray<string> CopiedFiles(YamlNode side, ImmutableArray<string> files)
    {
        HashSet<string> taken =
        [
            PortInputs.StateName,
            PortInputs.RequestName,
            .. PortStep.All.Values.Select(step => step.File),
        ];
        if (files.FirstOrDefault(file => !taken.Add(Path.GetFileName(file))) is not { } clash)
            return files;
        string cause = $"{clash} has the name of another file, or of an input or answer of a step.";
        throw side["files"].Refuse(cause, "rename it.");
    }
}

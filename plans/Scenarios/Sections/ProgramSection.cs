using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Scenarios;

/// <summary>The outside program that gives the forces.</summary>
internal sealed class ProgramSection : ScenarioSection
{
    public override string Key => "program";

    public override string Schema =>
        """
            {
              "type": "object", "required": ["command"], "additionalProperties": false,
              "description": "The force program, which runs once for each supercell in a folder of its own.",
              "properties": {
                "command": {
                  "type": ["string", "array"],
                  "items": { "type": ["string", "number"] },
                  "description": "The program and its arguments. No shell reads them."
                },
                "calculator": {
                  "type": "string",
                  "description": "The format of its files. Default: that of the unit cell."
                },
                "template": {
                  "$ref": "#/$defs/names",
                  "description": "Inputs in which {{structure}}, {{atoms}}, {{species}} and {{magmom}} are filled in."
                },
                "files": { "$ref": "#/$defs/names", "description": "Inputs that are copied as they are." },
                "structure": { "type": "string", "description": "The name under which the supercell is written." },
                "stdin": { "type": "string", "description": "The input that the program reads as its standard input." },
                "stdout": { "type": "string", "description": "The file that takes what it prints." },
                "output": {
                  "type": "string",
                  "description": "The file that holds the forces. Default: that of stdout."
                },
                "environment": { "type": "object", "additionalProperties": { "type": ["string", "number"] } },
                "subtract-residual": {
                  "type": "boolean",
                  "description": "Also run the perfect supercell, and subtract its forces."
                }
              }
            }
            """;

    public override void Read(YamlNode value, ScenarioSetup setup)
    {
        value.WithKeys(
            "command",
            "calculator",
            "template",
            "files",
            "structure",
            "stdin",
            "stdout",
            "output",
            "environment",
            "subtract-residual"
        );
        if (!setup.StepNames.Any(RunsProgram))
            throw value.Refuse(
                "no step of this scenario runs the program.",
                "add a step such as program-forces, or remove the program."
            );
        var program = ProgramAt(value);

        // With a new seed each time, a run on random displacements could never be resumed.
        setup.Parameters = Settings
            .Empty.With(ForceProgram.Setting, program)
            .With(DisplaceOptions.Seed, 0)
            .Overlay(setup.Parameters);
    }

    private static bool RunsProgram(string step) =>
        step is "force-source" or "use-program" || step.StartsWith("program-", StringComparison.Ordinal);

    private static ForceProgram ProgramAt(YamlNode value)
    {
        if (value.Words("command") is not [{ Length: > 0 }, ..] command)
            throw value.Refuse("the program has no command.", "give a list, as in command: [pw.x, -in, pw.in]");
        if (NameAt(value.Find("output") ?? value.Find("stdout")) is not { } output)
            throw value.Refuse(
                "it is not said where the program leaves the forces.",
                "name that file under output, or under stdout if the program prints them."
            );

        var calculator = value.Find("calculator");
        var variables = value.Find("environment")?.Entries ?? [];
        return new(value, command, output)
        {
            Calculator = calculator?.Blame(() => CalculatorRegistry.Of(calculator.Text)),
            Templates = value.Words("template"),
            Files = value.Words("files"),
            Environment = [.. variables.Select(entry => Variable(entry.Key, entry.Value))],
            Structure = NameAt(value.Find("structure")),
            StandardInput = NameAt(value.Find("stdin")),
            StandardOutput = NameAt(value.Find("stdout")),
            SubtractsResidual = value.Find("subtract-residual")?.Boolean ?? false,
        };
    }

    private static string? NameAt(YamlNode? node)
    {
        if (node is null)
            return null;
        if (Path.IsPathRooted(node.Text) || node.Text.Split('/').Any(part => part is "" or "." or ".."))
            throw node.Refuse($"'{node.Text}' is not a name within a job's folder.", "give a plain file name.");
        return node.Text;
    }

    private static string Variable(string name, YamlNode value)
    {
        bool startsWell = name.Length > 0 && !char.IsAsciiDigit(name[0]);
        if (!startsWell || !name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
            throw value.Refuse(
                $"'{name}' cannot be the name of an environment variable.",
                "use letters, digits and underscores."
            );
        return $"{name}={value.Text}";
    }
}

using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Scenarios;

internal sealed class ProgramSection : ScenarioSection
{
    public override string Key => "program";

    public override string Schema =>
        """
            {
              "type": "object", "required": ["command"], "additionalProperties": false,
              "description": "The force program, which runs once for each supercell in a folder of its own.",
              "properties": {
                "command": { "type": ["string", "array"], "items": { "type": ["string", "number"] }, "description": "The program and its arguments. No shell reads them." },
                "calculator": { "type": "string", "description": "The format of its files. Default: that of the unit cell." },
                "template": { "$ref": "#/$defs/names", "description": "Inputs in which {{structure}}, {{atoms}}, {{species}} and {{magmom}} are filled in." },
                "files": { "$ref": "#/$defs/names", "description": "Inputs that are copied as they are." },
                "structure": { "type": "string", "description": "The name under which the supercell is written." },
                "stdin": { "type": "string", "description": "The input that the program reads as its standard input." },
                "stdout": { "type": "string", "description": "The file that takes what it prints." },
                "output": { "type": "string", "description": "The file that holds the forces. Default: that of stdout." },
                "environment": { "type": "object", "additionalProperties": { "type": ["string", "number"] } },
                "subtract-residual": { "type": "boolean", "description": "Also run the perfect supercell, and subtract its forces." }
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
        if (!setup.StepNames.Any(name => name.StartsWith("program-", StringComparison.Ordinal)))
            throw value.Refuse(
                "no step of this scenario runs the program.",
                "add a step such as program-forces, or remove the program."
            );
        ImmutableArray<string> Words(string key) => [.. value.Find(key)?.Leaves().Select(word => word.Text) ?? []];
        var program = new ForceProgram(
            value,
            Words("command") is [{ Length: > 0 }, ..] command
                ? command
                : throw value.Refuse("the program has no command.", "give a list, as in command: [pw.x, -in, pw.in]"),
            NameAt(value.Find("output") ?? value.Find("stdout"))
                ?? throw value.Refuse(
                    "it is not said where the program leaves the forces.",
                    "name that file under output, or under stdout if the program prints them."
                )
        )
        {
            Calculator = value.Find("calculator") is { } calculator
                ? calculator.Blame(() => CalculatorRegistry.Of(calculator.Text))
                : null,
            Templates = Words("template"),
            Files = Words("files"),
            Environment =
            [
                .. value.Find("environment")?.Entries.Select(entry => Variable(entry.Key, entry.Value)) ?? [],
            ],
            Structure = NameAt(value.Find("structure")),
            StandardInput = NameAt(value.Find("stdin")),
            StandardOutput = NameAt(value.Find("stdout")),
            SubtractsResidual = value.Find("subtract-residual")?.Boolean ?? false,
        };

        // With a new seed each time, a run on random displacements could never be resumed.
        setup.Parameters = Settings
            .Empty.With(ForceProgram.Setting, program)
            .With(DisplaceOptions.Seed, 0)
            .Overlay(setup.Parameters);
    }

    private static string? NameAt(YamlNode? node) =>
        node is null ? null
        : Path.IsPathRooted(node.Text) || node.Text.Split('/').Any(part => part is "" or "." or "..")
            ? throw node.Refuse($"'{node.Text}' is not a name within a job's folder.", "give a plain file name.")
        : node.Text;

    private static string Variable(string name, YamlNode value) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? $"{name}={value.Text}"
            : throw value.Refuse(
                $"'{name}' cannot be the name of an environment variable.",
                "use letters, digits and underscores."
            );
}

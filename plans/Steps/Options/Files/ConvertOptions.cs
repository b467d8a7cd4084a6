using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The options of convert.</summary>
internal static class ConvertOptions
{
    public static readonly Option<string> Input = Option.Text(
        "-i --input",
        "FILE",
        "The structure to read; phonopy's YAML gives its unit cell."
    );
    public static readonly Option<string> Output = Option.Text("-o --output", "FILE", "The file to write.");
    public static readonly Option<string> From = CalculatorOptions.Named(
        "--calcin --from",
        "The format of the input, if its name does not tell."
    );
    public static readonly Option<string> To = CalculatorOptions.Named(
        "--calcout --to",
        "The format of the output, if its name does not tell."
    );
    public static readonly Option<bool> Overwrite = Option.Switch("--overwrite", "Replace an output that exists.");

    public static readonly OptionGroup Group = new(
        "Conversion",
        [
            Input,
            Output,
            From,
            To,
            Overwrite,
            CalculatorOptions.AtomNames,
            Option.Unsupported(
                "--additional-info",
                "edit the names of pseudopotentials and the like in the written file."
            ),
        ]
    );
}

using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Calculators;

/// <summary>Rewrites a structure for another calculator, with the flags of phonopy-calc-convert.</summary>
internal sealed class ConvertCommand : Command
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

    public override string Name => "convert";

    public override string Summary => "Convert a structure from one calculator's format to another's.";

    public override string Arguments => "[INPUT OUTPUT]";

    public override ImmutableArray<OptionGroup> Options => [Group];

    public override ImmutableArray<string> Examples =>
        ["convert POSCAR cell.xyz", "convert -i NaCl.in -o POSCAR --calcin qe --calcout vasp"];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new ConvertStructure()];
}

/// <summary>Reads one structure file and stages another.</summary>
internal sealed class ConvertStructure() : Step("convert-structure", [], [])
{
    protected override void Run(StepContext run)
    {
        string?[] names =
        [
            run.Settings.Find(ConvertCommand.Input),
            .. run.Job.Arguments,
            run.Settings.Find(ConvertCommand.Output),
        ];
        if (names.OfType<string>().ToArray() is not [var input, var output])
            throw new RefusalException(
                "convert needs one input and one output.",
                "name both, as in: phonoplan convert POSCAR cell.xyz"
            );

        var target = FormatOf(run, ConvertCommand.To, output);
        var origin = input.Contains(".yaml", StringComparison.OrdinalIgnoreCase)
            ? null
            : FormatOf(run, ConvertCommand.From, input);
        var source = origin is null ? null : run.ReadStructure(origin.Name, run.Input(input));
        var crystal = source?.Crystal
            ?? PhonopyFile.Read(run.Input(input), run.Settings.Find(ConvertCommand.From)).UnitCell;

        // Pseudopotentials and the like mean nothing to another program.
        var files = target.WriteStructure(
            crystal,
            output,
            run.WithTemplate(target, origin == target ? source! : new(input, crystal))
        );
        if (
            !run.Settings.Is(ConvertCommand.Overwrite)
            && files.Select(file => run.Job.OutputPathOf(file.Name)).FirstOrDefault(File.Exists) is { } existing
        )
            throw new InputException(
                existing,
                0,
                "this file exists already.",
                "choose another name, or add --overwrite."
            );
        if (target.WriteMoments(crystal) is { } moments)
            run.Notice(
                $"The written file cannot hold the magnetic moments. In its atom order they are:{moments.TrimEnd()}"
            );
        run.WriteAll([.. files.Select(CalculatorFiles.Staged)]);
        run.Record("lattice", () => crystal.Lattice.Vectors.ToArray());
        run.Say($"{crystal.Formula}: from {origin?.Title ?? "phonopy's YAML"} to {target.Title}");
    }

    private static ICalculator FormatOf(StepContext run, Option<string> option, string name) =>
        CalculatorRegistry.Of(
            run.Settings.Find(option)
                ?? FormatNamed(
                    Path.GetFileName(option == ConvertCommand.From ? Packing.PlainName(name) : name).ToLowerInvariant()
                )
                ?? throw new RefusalException(
                    $"the name {name} does not tell its format.",
                    $"add {option.Name} with one of {string.Join(", ", CalculatorRegistry.All.Select(c => c.Name))}."
                )
        );

    private static string? FormatNamed(string name) =>
        Path.GetExtension(name) switch
        {
            ".xyz" or ".extxyz" => "extxyz",
            ".vasp" => "vasp",
            ".pwi" => "qe",
            ".abi" => "abinit",
            ".struct" => "wien2k",
            ".fdf" => "siesta",
            ".gen" => "dftbp",
            ".d12" or ".ext" or ".o" => "crystal",
            ".lmp" or ".data" => "lammps",
            _ when name.Contains("poscar") || name.Contains("contcar") => "vasp",
            _ when name.StartsWith("geometry.in", StringComparison.Ordinal) => "aims",
            _ => name is "elk.in" or "geometry.out" ? "elk" : null,
        };
}

using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads one structure file and stages another.</summary>
internal sealed class ConvertStructure() : Step("convert-structure", [], [])
{
    protected override void Run(StepContext run)
    {
        string?[] names =
        [
            run.Settings.Find(ConvertOptions.Input),
            .. run.Job.Arguments,
            run.Settings.Find(ConvertOptions.Output),
        ];
        if (names.OfType<string>().ToArray() is not [var input, var output])
            throw new RefusalException(
                "convert needs one input and one output.",
                "name both, as in: phonoplan convert POSCAR cell.xyz"
            );

        var target = FormatOf(run, ConvertOptions.To, output);
        var origin = input.Contains(".yaml", StringComparison.OrdinalIgnoreCase)
            ? null
            : FormatOf(run, ConvertOptions.From, input);
        var source = origin is null ? null : run.ReadStructure(origin.Name, run.Input(input));
        var crystal = source?.Crystal
            ?? PhonopyFile.Read(run.Input(input), run.Settings.Find(ConvertOptions.From)).UnitCell;

        // Pseudopotentials and the like mean nothing to another program.
        var files = target.WriteStructure(
            crystal,
            output,
            run.WithTemplate(target, origin == target ? source! : new(input, crystal))
        );
        if (
            !run.Settings.Is(ConvertOptions.Overwrite)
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
                    Path.GetFileName(option == ConvertOptions.From ? Packing.PlainName(name) : name).ToLowerInvariant()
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

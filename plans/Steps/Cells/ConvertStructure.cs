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
        bool isYaml = input.Contains(".yaml", StringComparison.OrdinalIgnoreCase);
        var origin = isYaml ? null : FormatOf(run, ConvertOptions.From, input);
        var source = Read(run, origin, input);
        var crystal = source.Crystal;

        // Pseudopotentials and the like mean nothing to another program.
        var carriedOver = origin == target ? source : new(input, crystal);
        var files = target.WriteStructure(crystal, output, run.WithTemplate(target, carriedOver));
        if (!run.Settings.Is(ConvertOptions.Overwrite))
            RequireNew(files.Select(file => run.Job.OutputPathOf(file.Name)));
        if (target.WriteMoments(crystal) is { } moments)
            run.Notice(
                $"The written file cannot hold the magnetic moments. In its atom order they are:{moments.TrimEnd()}"
            );
        run.WriteAll([.. files.Select(CalculatorFiles.Staged)]);
        run.Record("lattice", () => crystal.Lattice.Vectors.ToArray());
        run.Say($"{crystal.Formula}: from {origin?.Title ?? "phonopy's YAML"} to {target.Title}");
    }

    // Without a calculator, the file is a parameter file of phonopy.
    private static StructureFile Read(StepContext run, ICalculator? origin, string name)
    {
        string path = run.Input(name);
        if (origin is not null)
            return run.ReadStructure(origin.Name, path);
        return new(name, PhonopyFile.Read(path, run.Settings.Find(ConvertOptions.From)).UnitCell);
    }

    private static void RequireNew(IEnumerable<string> paths)
    {
        if (paths.FirstOrDefault(File.Exists) is { } path)
            throw new InputException(path, 0, "this file exists already.", "choose another name, or add --overwrite.");
    }

    private static ICalculator FormatOf(StepContext run, Option<string> option, string name)
    {
        if (run.Settings.Find(option) is { } stated)
            return CalculatorRegistry.Of(stated);

        // Only an input can be compressed.
        string plainName = option == ConvertOptions.From ? Packing.PlainName(name) : name;
        if (FormatNamed(Path.GetFileName(plainName).ToLowerInvariant()) is { } implied)
            return CalculatorRegistry.Of(implied);

        string known = string.Join(", ", CalculatorRegistry.All.Select(calculator => calculator.Name));
        throw new RefusalException(
            $"the name {name} does not tell its format.",
            $"add {option.Name} with one of {known}."
        );
    }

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

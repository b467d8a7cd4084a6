using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the unit cell: from the file that is named, or else from the usual parameter or structure file.</summary>
/// <param name="usualYaml">The parameter files to look for, in order.</param>
/// <param name="readYaml">Reads one of them, given its path and the calculator that the settings choose.</param>
/// <param name="prefersStructure">Whether the calculator's file comes before them. By default it does when --dim is given, which means a fresh start.</param>
internal sealed class LoadStructure(
    string[]? usualYaml = null,
    Func<StepContext, string, string?, PhonopyFile>? readYaml = null,
    bool? prefersStructure = null
) : Step("load-structure", [], [typeof(CellSource)])
{
    private readonly string[] yamlNames = usualYaml
        ?? [SaveParameters.Displacements, SaveParameters.Summary, SaveParameters.Parameters];

    protected override void Run(StepContext run) =>
        run.Set(
            run.Hooks.Value(
                "structure",
                Read(run) with
                {
                    IsNamed = IsNamed(run),
                    DefaultDim = OnlyShows(run) ? IntMat3.Identity : null,
                }
            )
        );

    private static bool IsNamed(StepContext run) =>
        !run.Job.Arguments.IsEmpty || run.Settings.Has(CalculatorOptions.Cell);

    private CellSource Read(StepContext run)
    {
        string? calculator = CalculatorOptions.Name(run.Settings);
        string path = Locate(run, calculator);
        if (!IsYaml(path))
        {
            calculator ??= CalculatorOptions.ImpliedBy(path);
            var structure = run.ReadStructure(calculator, path);
            return new(structure.Crystal, path, calculator) { Structure = structure };
        }

        var file = readYaml is null ? PhonopyFile.Read(path, calculator) : readYaml(run, path, calculator);
        return calculator is null || calculator == file.Calculator
            ? CellSource.Of(file)
            : throw new RefusalException(
                $"{path} was made for {file.Calculator}, not for {calculator}.",
                "leave out the calculator's flag, or start again from phonoplan init -d."
            );
    }

    private static bool IsYaml(string path)
    {
        if (Path.GetFileName(path).Split('.').Skip(1).Any(part => part.ToLowerInvariant() is "yaml" or "yml"))
            return true;
        using var source = TextSource.Open(path);
        return source.NextContent("#")?.Text.TrimEnd() is "phonopy:" or "phono3py:";
    }

    private string Locate(StepContext run, string? calculator)
    {
        string[] named =
        [
            .. run.Job.Arguments.Append(run.Settings.Find(CalculatorOptions.Cell)).OfType<string>().Distinct(),
        ];
        if (named is [var first, var second, ..])
            throw new RefusalException(
                $"both {first} and {second} are given as the cell.",
                "name one structure or parameter file."
            );
        if (named is [var only])
            return run.Input(only);

        string[] structure = CalculatorRegistry.Find(calculator ?? "vasp") is { } program
            ? [program.DefaultCellFile]
            : [];
        string[] names =
            prefersStructure ?? (OnlyShows(run) || run.Settings.Has(CellOptions.Dim))
                ? [.. structure, .. yamlNames]
                : [.. yamlNames, .. structure];
        return run.FindInput(names)
            ?? throw new RefusalException(
                $"there is no {string.Join(", ", names[..^1])} or {names[^1]} in this folder.",
                "name a parameter file, or the unit cell with -c FILE."
            );
    }

    private static bool OnlyShows(StepContext run) => run.Settings.Is(SymmetryOptions.Show);
}

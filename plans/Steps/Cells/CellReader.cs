using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Reads the unit cell from the file that is named, or else from a usual parameter or structure file.
/// </summary>
/// <param name="usualYaml">The parameter files to look for, in order.</param>
internal sealed class CellReader(params string[] usualYaml)
{
    /// <summary>Reads a parameter file, given its path and the calculator that the settings choose.</summary>
    public Func<string, string?, PhonopyFile> ReadYaml { get; init; } =
        (path, calculator) => PhonopyFile.Read(path, calculator);

    /// <summary>
    /// False to look for the parameter files first even under --dim, which usually means a fresh start.
    /// </summary>
    public bool MayStartAfresh { get; init; } = true;

    public CellSource Read(StepContext run)
    {
        var source = ReadFile(run) with
        {
            IsNamed = !run.Job.Arguments.IsEmpty || run.Settings.Has(CalculatorOptions.Cell),
            DefaultDim = OnlyShows(run) ? IntMat3.Identity : null,
        };
        return run.Hooks.Value("structure", source);
    }

    private CellSource ReadFile(StepContext run)
    {
        string? calculator = CalculatorOptions.Name(run.Settings);
        string path = NamedFile(run) ?? UsualFile(run, calculator);
        if (!IsYaml(path))
        {
            calculator ??= CalculatorOptions.ImpliedBy(path);
            var structure = run.ReadStructure(calculator, path);
            return new(structure.Crystal, path, calculator) { Structure = structure };
        }

        var file = ReadYaml(path, calculator);
        if (calculator is not null && calculator != file.Calculator)
            throw new RefusalException(
                $"{path} was made for {file.Calculator}, not for {calculator}.",
                "leave out the calculator's flag, or start again from phonoplan init -d."
            );
        return CellSource.Of(file);
    }

    private static bool IsYaml(string path)
    {
        var extensions = Path.GetFileName(path).Split('.').Skip(1);
        if (extensions.Any(extension => extension.ToLowerInvariant() is "yaml" or "yml"))
            return true;
        using var source = TextSource.Open(path);
        return source.NextContent("#")?.Text.TrimEnd() is "phonopy:" or "phono3py:";
    }

    private static string? NamedFile(StepContext run)
    {
        string? byFlag = run.Settings.Find(CalculatorOptions.Cell);
        string[] named = [.. run.Job.Arguments.Append(byFlag).OfType<string>().Distinct()];
        if (named is [var first, var second, ..])
            throw new RefusalException(
                $"both {first} and {second} are given as the cell.",
                "name one structure or parameter file."
            );
        return named is [var only] ? run.Input(only) : null;
    }

    private string UsualFile(StepContext run, string? calculator)
    {
        var program = CalculatorRegistry.Find(calculator ?? "vasp");
        string[] structure = program is null ? [] : [program.DefaultCellFile];
        bool startsAfresh = MayStartAfresh && (OnlyShows(run) || run.Settings.Has(CellOptions.Dim));
        string[] names = startsAfresh ? [.. structure, .. usualYaml] : [.. usualYaml, .. structure];
        return run.FindInput(names)
            ?? throw new RefusalException(
                $"there is no {string.Join(", ", names[..^1])} or {names[^1]} in this folder.",
                "name a parameter file, or the unit cell with -c FILE."
            );
    }

    private static bool OnlyShows(StepContext run) => run.Settings.Is(SymmetryOptions.Show);
}

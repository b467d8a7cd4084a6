using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// What steps do with a calculator's files. The calculator is that of the <see cref="CellSource"/> in memory.
/// </summary>
internal static class CalculatorFiles
{
    /// <summary>Reads a structure, and passes on what its reader noticed.</summary>
    public static StructureFile ReadStructure(this StepContext run, string? calculator, string path)
    {
        var program = CalculatorRegistry.Of(calculator ?? CalculatorOptions.ImpliedBy(path));
        var file =
            program is VaspCalculator && run.Settings.TryGet(CalculatorOptions.AtomNames, out var names)
                ? Poscar.Read(
                    path,
                    [.. names.SelectMany(name => name.Split(' ', StringSplitOptions.RemoveEmptyEntries))]
                )
                : program.ReadStructure(path);
        run.WarnAll(file.Warnings);
        return file;
    }

    /// <summary>
    /// Stages the perfect supercell, MAGMOM if it is needed, and every displaced supercell. Their text is made as they
    /// are saved.
    /// </summary>
    public static void WriteSupercells(
        this StepContext run,
        Crystal supercell,
        DisplacementSet displacements,
        SupercellNaming? naming = null
    )
    {
        var origin = run.Get<CellSource>();
        var names = naming ?? new();
        var program = origin.Program;
        var source = run.WithTemplate(program, origin.Structure ?? new(origin.Path, origin.UnitCell));
        if (supercell.Atoms.Any(atom => atom.Moment is not null) && !CarriesSpins(program, source))
            run.Notice(
                $"The magnetic moments set the symmetry only; give {program.Title} the spins of each supercell."
            );

        // Writing the perfect cell now brings up a refusal before any file is touched, and shows which files belong to
        // each supercell.
        var ofPerfect = SupercellFiles.Generate(program, supercell, displacements with { Cells = [] }, source, names);
        List<StagedFile> files = [.. ofPerfect.Select(Staged)];
        string perfect = files[0].Name;
        var companions = program.WriteStructure(supercell, perfect, source).Skip(1);
        string[] extensions = [.. companions.Select(file => Path.GetExtension(file.Name))];
        foreach (var (index, cell) in displacements.Cells.Index())
        {
            string name = program.SupercellName(names.NumberOf(index), names.Tag);
            Crystal Displaced() => supercell.Displace(cell.ToVectors(supercell.Count));
            string TextOf(int part) => program.WriteStructure(Displaced(), name, source)[part].Text;
            var parts = extensions.Select(extension => Path.ChangeExtension(name, extension)).Prepend(name);
            foreach (var (part, file) in parts.Index())
                files.Add(new(file, TextOutput.Of(output => output.Write(TextOf(part)))));
        }

        run.WriteAll(files);
    }

    /// <summary>
    /// Fills a dataset with the forces in a calculator's outputs, less those in the output for the perfect supercell if
    /// it is named.
    /// </summary>
    public static CollectedForces CollectForces(
        this StepContext run,
        CellSet cells,
        DisplacementSet displacements,
        IReadOnlyList<string> names,
        string? perfectName = null
    )
    {
        var program = run.Get<CellSource>().Program;
        var collected = new ForceCollector(program, cells.Supercell, cells.Tolerance).Collect(
            displacements,
            run.Inputs(NumberedFiles.InOrder(names, run.Notice)),
            perfectName is null ? null : run.Input(perfectName)
        );
        run.WarnAll(collected.Warnings);
        int count = collected.Dataset.Cells.Length;
        run.Say(
            $"Forces: {Wording.Counted(count, "output")} of {program.Title}, "
                + FormattableString.Invariant($"largest drift {collected.LargestDrift:0.0e+00} eV/Å")
                + (program.RemovesDrift ? " (subtracted)" : "")
                + (perfectName is null ? "" : $", less the residual forces of {perfectName}")
        );
        return collected;
    }

    /// <summary>Gives each warning, but only the first few of a long list.</summary>
    public static void WarnAll(this StepContext run, ImmutableArray<string> warnings)
    {
        const int Most = 10;
        foreach (string warning in warnings.Take(Most))
            run.Warn(warning);
        if (warnings.Length > Most)
            run.Warn($"{warnings.Length - Most} more warnings of this kind are not shown.");
    }

    public static StagedFile Staged(GeneratedFile file) =>
        new(file.Name, TextOutput.Of(output => output.Write(file.Text)));

    /// <summary>The unit cell's file, with the TEMPLATE of the working folder for CRYSTAL.</summary>
    public static StructureFile WithTemplate(this StepContext run, ICalculator program, StructureFile source)
    {
        if (program is EspressoCalculator && source.Species.IsEmpty)
            run.Notice("The structure names no pseudopotentials, so ATOMIC_SPECIES has placeholders such as Si.UPF.");
        if (program is not CrystalCalculator)
            return source;
        if (run.FindInput("TEMPLATE") is { } path)
            return source with { Template = string.Join('\n', TextSource.ReadAll(path).Select(line => line.Text)) };
        run.Notice("There is no file TEMPLATE, so basis sets and parameters must be put into the .d12 files.");
        return source;
    }

    /// <summary>
    /// The calculator of a program run, whose supercells must agree with the input files that go with them.
    /// </summary>
    public static ICalculator FittedTo(this ICalculator program, IEnumerable<string> inputs, CellSource? cell)
    {
        var lines = inputs.SelectMany(LinesIfText);
        if (program is AbinitCalculator)
            return new AbinitCalculator([.. lines.SelectMany(line => line.WithoutComment().Spaced("=").Words)]);
        if (program is not LammpsCalculator)
            return program;

        var units = LammpsUnits.InScript(lines);
        if (units is { Length: not 1 } && cell?.Structure?.Lammps is { Units: null })
            throw new InputException(
                cell.Path,
                1,
                $"the file states no units and was read in Å, but the input script has units {units.Name}.",
                $"add 'units = {units.Name}' to this line, or 'units = metal' if its lengths are in Å."
            );
        return new LammpsCalculator(units ?? cell?.LammpsUnits);
    }

    private static List<TextLine> LinesIfText(string path)
    {
        try
        {
            return TextSource.ReadAll(path);
        }
        catch (InputException)
        {
            return []; // A binary file, such as a trained potential, holds no settings.
        }
    }

    private static bool CarriesSpins(ICalculator program, StructureFile source) =>
        program switch
        {
            ElkCalculator or SiestaCalculator or FleurCalculator => source.SiteSettings.Any(spin => spin is not null),
            LammpsCalculator => source.Lammps is { Style.HasSpin: true },
            _ => program is not DftbCalculator,
        };

    // In one step, since noting thousands of files one by one takes quadratic time.
    private static string[] Inputs(this StepContext run, IReadOnlyList<string> names)
    {
        string[] paths = [.. names.Select(run.Job.PathOf)];
        run.Set(run.Journal with { Inputs = [.. run.Journal.Inputs.Union(paths)] });
        return paths;
    }
}

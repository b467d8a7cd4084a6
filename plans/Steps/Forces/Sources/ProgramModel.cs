using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Jobs;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// The scenario's force program as a model. Each structure is one task, so evaluate a whole dataset at a time.
/// </summary>
internal sealed class ProgramModel : IForceModel
{
    private readonly StepContext run;
    private readonly ForceProgram program;
    private readonly ICalculator calculator;
    private readonly StructureFile? source;
    private readonly Executable executable;
    private readonly InputTemplate[] templates;
    private readonly TaskFile[] files;

    private ProgramModel(StepContext run, ForceProgram program)
    {
        var cell = run.Find<CellSource>();
        this.run = run;
        this.program = program;
        var chosen = program.Calculator ?? CalculatorRegistry.Of(cell?.Calculator);
        calculator = chosen.FittedTo(program.Templates.Concat(program.Files).Select(run.Job.PathOf), cell);

        // Pseudopotentials and the like carry over only within one format.
        var read = calculator.Name == (cell?.Calculator ?? "vasp") ? cell?.Structure : null;
        source = cell is null ? null : run.WithTemplate(calculator, read ?? new(cell.Path, cell.UnitCell));
        executable = program.Place["command"].Blame(() => Executable.Find(program.Command[0], run.Job.Folder));
        templates = [.. program.Templates.Select(name => InputTemplate.Read(run.Input(name)))];
        files = [.. program.Files.Select(name => TaskFile.Read(run.Input(name), Path.GetFileName(name)))];
    }

    public static IForceModel Of(StepContext run)
    {
        if (run.Settings.Find(ForceProgram.Setting) is not { } program)
            throw new RefusalException(
                "no program is named to give the forces.",
                "add the key program to the scenario, with its command and output."
            );
        return run.Hooks.Value<IForceModel>("model", new ProgramModel(run, program));
    }

    /// <summary>Gives the job with which a scenario's step runs tasks.</summary>
    /// <remarks>
    /// A check writes no file and trusts no earlier run, so unless its scenario names a cache it gets a temporary one,
    /// and stays local.
    /// </remarks>
    public static T WithCache<T>(StepContext run, Func<Job, T> work)
    {
        if (run.Settings.Has(ExecutionOptions.Cache))
            return work(run.Job);
        var folder = Formats.Text.Temporaries.NewFolder();
        try
        {
            var withCache = run.Settings.With(ExecutionOptions.Cache, folder.FullName);
            return work(run.Job with { Settings = withCache.With(ExecutionOptions.Executor, "local") });
        }
        finally
        {
            ExecutionOptions.MarkUsed(run.Settings);
            folder.Delete(recursive: true);
        }
    }

    public ForceResult Evaluate(Crystal structure)
    {
        var atRest = new DisplacementSet(structure.Count, [new DisplacedCell([])]);
        var cell = Evaluate(structure, atRest, subtractsResidual: false).Cells[0];
        return new(cell.Forces, cell.Energy);
    }

    public DisplacementSet Evaluate(Crystal supercell, DisplacementSet displacements) =>
        Evaluate(supercell, displacements, program.SubtractsResidual);

    private DisplacementSet Evaluate(Crystal supercell, DisplacementSet displacements, bool subtractsResidual)
    {
        if (displacements.Cells.IsEmpty)
            return displacements;
        if (calculator.WriteMoments(supercell) is not null && !TemplatesHave(InputTemplate.Moments))
            run.Warn(
                "the atoms have magnetic moments, "
                    + "which reach the program only if a template sets them, as with {{magmom}}."
            );
        double tolerance = run.Find<CellSet>()?.Tolerance ?? CellSet.DefaultTolerance;
        var collector = new ForceCollector(calculator, supercell, tolerance);
        ProgramTask TaskFor(string label, DisplacedCell cell) =>
            new(label, executable, program.Command[1..])
            {
                Inputs = InputsFor(supercell.Displace(cell.ToVectors(supercell.Count))),
                Outputs = [program.Output],
                Environment = program.Environment,
                StandardInput = program.StandardInput,
                StandardOutput = program.StandardOutput,
                Check = folder => collector.Read(Path.Combine(folder, program.Output), cell),
            };

        List<ProgramTask> tasks =
        [
            .. displacements.Cells.Select((cell, index) => TaskFor($"supercell {index + 1}", cell)),
        ];
        if (subtractsResidual)
            tasks.Add(TaskFor("the perfect supercell", new([])));
        return WithCache(run, job =>
        {
            var folders = Executor.Run(job, "Forces", tasks);
            string[] outputs = [.. folders.Select(folder => Path.Combine(folder, program.Output))];
            return Collect(collector, displacements, outputs);
        });
    }

    // Equal supercells, which pairs of displacements often give, share one output.
    private DisplacementSet Collect(ForceCollector collector, DisplacementSet displacements, string[] paths)
    {
        var jobs = displacements.Cells.Zip(paths, (cell, path) => (Cell: cell, Path: path));
        var distinct = jobs.DistinctBy(job => job.Path).ToList();
        var distinctSet = displacements with { Cells = [.. distinct.Select(job => job.Cell)] };
        string[] distinctPaths = [.. distinct.Select(job => job.Path)];
        // The perfect supercell, if it was computed, comes last.
        string? perfectPath = paths.ElementAtOrDefault(displacements.Cells.Length);
        var collected = collector.Collect(distinctSet, distinctPaths, perfectPath);
        run.WarnAll(collected.Warnings);
        run.Detail(
            FormattableString.Invariant($"The largest drift of the forces is {collected.LargestDrift:0.0e+00} eV/Å.")
        );

        var byPath = distinctPaths.Zip(collected.Dataset.Cells).ToDictionary();
        DisplacedCell WithResults(DisplacedCell cell, string path) =>
            cell with
            {
                Forces = byPath[path].Forces,
                Energy = byPath[path].Energy,
            };
        return displacements with { Cells = [.. displacements.Cells.Zip(paths, WithResults)] };
    }

    private bool TemplatesHave(string placeholder) => templates.Any(template => template.Has(placeholder));

    private string UsualStructureName()
    {
        bool readsFixedName = calculator.Name is "vasp" or "dftbp" or "aims";
        return readsFixedName ? calculator.DefaultCellFile : calculator.SupercellName(null);
    }

    private ImmutableArray<TaskFile> InputsFor(Crystal structure)
    {
        string name = program.Structure ?? UsualStructureName();
        var written = calculator.WriteStructure(structure, name, source);
        string ValueOf(string placeholder) =>
            placeholder switch
            {
                InputTemplate.Structure => written[0].Text.TrimEnd('\n'),
                InputTemplate.Atoms => $"{structure.Count}",
                InputTemplate.Species => $"{new SpeciesTable(structure, source).All.Count}",
                _ => calculator.WriteMoments(structure)?.Trim() ?? "",
            };

        bool isEmbedded = program.Structure is null && TemplatesHave(InputTemplate.Structure);
        ImmutableArray<TaskFile> inputs =
        [
            .. written.Skip(isEmbedded ? 1 : 0).Select(file => new TaskFile(file.Name, file.Text)),
            .. templates.Select(template => new TaskFile(template.Name, template.Fill(ValueOf))),
            .. files,
        ];
        RequireOwnNames([.. inputs.Select(file => file.Name)]);
        return inputs;
    }

    // An output that is there before the program runs would be taken for its result.
    private void RequireOwnNames(string[] inputs)
    {
        string[] outputs = [.. new[] { program.Output, program.StandardOutput }.OfType<string>().Distinct()];
        var uses = inputs.Concat(outputs).CountBy(name => name);
        string? repeated = uses.FirstOrDefault(use => use.Value > 1).Key;
        if (repeated is not null)
            throw program.Place.Refuse(
                $"two files of a job would be called {repeated}.",
                "give the structure, each input and the output a name of its own."
            );
        if (program.StandardInput is { } read && !inputs.Contains(read))
            throw program
                .Place["stdin"]
                .Refuse($"{read} is not an input of the jobs.", $"use one of {string.Join(", ", inputs)}.");
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes displacements from the parameter file, and forces from it or else from FORCES_FC3 and FORCES_FC2. Any may be absent.</summary>
/// <param name="cubic">False to leave FORCES_FC3 unread, as when it is about to be replaced.</param>
/// <param name="phonon">The same for FORCES_FC2.</param>
internal sealed class ReadThirdOrderForces(bool cubic = true, bool phonon = true)
    : Step(
        "read-forces-fc3",
        [typeof(CellSource), typeof(CellSet), BuildPhononCells.CellsKey],
        [ThirdOrderData.WithForces]
    )
{
    public const string CubicName = "FORCES_FC3",
        PhononName = "FORCES_FC2";

    public override IReadOnlyList<Datum> MayUse => [typeof(Phono3pyFile)];

    protected override void Run(StepContext run)
    {
        var (source, file) = (run.Get<CellSource>(), run.Find<Phono3pyFile>() ?? BesideStructure(run));
        var phononCells = BuildPhononCells.Separate(run);
        var oldCubic = file?.Displacements is null
            ? ReadOld(run, OldDisplacementFile.CubicName, run.Get<CellSet>(), cubic ? CubicName : null)
            : null;
        var oldPhonon =
            file?.PhononDisplacements is null && phononCells is not null
                ? ReadOld(run, OldDisplacementFile.PhononName, phononCells, phonon ? PhononName : null)
                : null;
        if (oldCubic is not null && phononCells is null && File.Exists(run.Job.PathOf(OldDisplacementFile.PhononName)))
            run.Warn($"{OldDisplacementFile.PhononName} is not used. Give --dim-fc2 to take fc2 from its supercell.");

        var planned = file?.Displacements ?? oldCubic?.Displacements;
        var plannedPhonon = file?.PhononDisplacements ?? oldPhonon?.Displacements;
        double? plannedCutoff = file?.Cutoff ?? oldCubic?.Cutoff;
        var (main, mainOrigin) = cubic ? Read(run, planned, run.Get<CellSet>(), CubicName) : (planned, null);
        (DisplacementSet? second, string? secondOrigin) = (null, null);
        if (phononCells is not null)
            (second, secondOrigin) = phonon ? Read(run, plannedPhonon, phononCells, PhononName) : (plannedPhonon, null);
        double? cutoff = run.Settings.Maybe(ThirdOrderOptions.CutoffPair) * source.Units.Length;
        if (cutoff > plannedCutoff && mainOrigin is not null && !main!.Within(run.Get<CellSet>(), cutoff).HasForces)
            throw run.Settings.Refuse(
                ThirdOrderOptions.CutoffPair,
                "takes in pairs whose forces were never computed.",
                "leave it out, or give a shorter distance."
            );
        cutoff ??= plannedCutoff ?? (mainOrigin is null ? null : UnstatedCutoff(run, main!, mainOrigin));
        run.Set(
            run.Hooks.Value(
                "forces-fc3",
                new ThirdOrderData(main, cutoff, second) { Origins = (mainOrigin, secondOrigin) }
            )
        );
    }

    // Older files hold zeros for distant pairs and state no cutoff. It lies between the last shell with forces and the first without.
    private static double? UnstatedCutoff(StepContext run, DisplacementSet set, string origin)
    {
        if (set.HasForces || !set.HasPairs())
            return null;
        var cells = run.Get<CellSet>();
        var distances = set
            .Cells.Where(cell => cell.Moves.Length == 2)
            .ToLookup(cell => cell.Forces.IsEmpty, cell => cells.Distance(cell.Moves[0].Atom, cell.Moves[1].Atom));
        double computed = distances[false].DefaultIfEmpty().Max(),
            leftOut = distances[true].DefaultIfEmpty().Min();
        if (computed == 0 || leftOut - computed < 1e-3)
            return null;
        run.Warn(
            $"{Path.GetFileName(origin)} has no forces for pairs more than {computed:F2} Å apart, although no cutoff is stated. "
                + "They are left out, as by --cutoff-pair."
        );
        return (computed + leftOut) / 2;
    }

    // A cell given with -c and --dim, as in version 2, still has its displacements in phono3py_disp.yaml.
    private Phono3pyFile? BesideStructure(StepContext run)
    {
        if ((cubic && run.FindInput(CubicName) is null) || run.FindInput(SaveThirdOrder.Displacements) is not { } path)
            return null;
        var file = Phono3pyFile.Read(path, run.Get<CellSource>().Calculator);
        file.Main.RequireSameSupercell(run.Get<CellSet>());
        if (BuildPhononCells.Separate(run) is { } cells)
            file.Phonon?.RequireSameSupercell(cells);
        return file;
    }

    // Version 1 kept displacements in files of their own. They are read for forces that need them, or are yet to come.
    private static OldDisplacementFile? ReadOld(StepContext run, string name, CellSet cells, string? forcesName)
    {
        if (InputFile.Find(run.Job.PathOf(name)) is null)
            return null;
        if (forcesName is not null && (run.FindInput(forcesName) is not { } forces || HasDisplacementColumns(forces)))
            return null;
        return OldDisplacementFile.Read(run.FindInput(name)!, cells, run.Get<CellSource>().Calculator);
    }

    private static (DisplacementSet? Set, string? Origin) Read(
        StepContext run,
        DisplacementSet? set,
        CellSet cells,
        string name
    )
    {
        var source = run.Get<CellSource>();
        string? path = source.Path;
        if (set?.Cells.Any(cell => !cell.Forces.IsEmpty) != true)
        {
            // A summary holds no displacements, and is meant to be used with the stored force constants.
            path = run.FindInput(name);
            if (path is null || (set is null && !HasDisplacementColumns(path)))
                return (set, null);
            var read = ForcesFile.Read(path, cells.Supercell.Count, set, source.Units);
            set = run.Accepted(path, read, cells, isPlanned: set is not null && source.Parameters is not null);
        }

        run.Say(
            $"Forces on {set.Cells.Count(cell => !cell.Forces.IsEmpty)} supercell(s) of {set.AtomCount} atoms from {Path.GetFileName(path)}."
        );
        return (set, path);
    }

    private static bool HasDisplacementColumns(string path)
    {
        using var text = TextSource.Open(path);
        return text.NextContent()?.Words.Length == 6;
    }
}

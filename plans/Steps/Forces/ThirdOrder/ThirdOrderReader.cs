using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Takes displacements from the parameter file, and forces from it or else from FORCES_FC3 and FORCES_FC2. Any of them
/// may be absent.
/// </summary>
/// <param name="run">The step.</param>
/// <param name="readsCubic">False to leave FORCES_FC3 unread, as when it is about to be replaced.</param>
/// <param name="readsPhonon">The same for FORCES_FC2.</param>
internal sealed class ThirdOrderReader(StepContext run, bool readsCubic, bool readsPhonon)
{
    // In Å: distances that differ by less belong to one shell of neighbours.
    private const double ShellWidth = 1e-3;

    private readonly CellSource source = run.Get<CellSource>();
    private readonly CellSet cells = run.Get<CellSet>();
    private readonly CellSet? phononCells = BuildPhononCells.Separate(run);

    public static Datum[] Needs => [typeof(CellSource), typeof(CellSet), Slots.PhononCellsKey];

    public ThirdOrderData Read()
    {
        var planned = Planned();
        var cubic = readsCubic ? WithForces(planned.Cubic, cells, ParameterFiles.CubicForces) : new(planned.Cubic);
        var phonon =
            readsPhonon && phononCells is not null
                ? WithForces(planned.Phonon, phononCells, ParameterFiles.PhononForces)
                : new(planned.Phonon);
        var data = new ThirdOrderData(cubic.Set, Cutoff(planned.Cutoff, cubic), phonon.Set)
        {
            Origins = (cubic.Origin, phonon.Origin),
        };
        return run.Hooks.Value("forces-fc3", data);
    }

    private ThirdOrderData Planned()
    {
        var file = run.Find<Phono3pyFile>() ?? BesideStructure();
        var oldCubic = file?.Displacements is null
            ? ReadOld(OldDisplacementFile.CubicName, cells, readsCubic ? ParameterFiles.CubicForces : null)
            : null;
        if (oldCubic is not null && phononCells is null && File.Exists(run.Job.PathOf(OldDisplacementFile.PhononName)))
            run.Warn($"{OldDisplacementFile.PhononName} is not used. Give --dim-fc2 to take fc2 from its supercell.");
        return new(
            file?.Displacements ?? oldCubic?.Displacements,
            file?.Cutoff ?? oldCubic?.Cutoff,
            PlannedPhonon(file)
        );
    }

    private DisplacementSet? PlannedPhonon(Phono3pyFile? file)
    {
        if (phononCells is null)
            return null;
        string? forces = readsPhonon ? ParameterFiles.PhononForces : null;
        return file?.PhononDisplacements ?? ReadOld(OldDisplacementFile.PhononName, phononCells, forces)?.Displacements;
    }

    private double? Cutoff(double? planned, Found cubic)
    {
        double? asked = run.Settings.Maybe(ThirdOrderOptions.CutoffPair) * source.Units.Length;
        if (cubic is not { Set: { } set, Origin: { } origin })
            return asked ?? planned;
        if (asked > planned && !set.Within(cells, asked).HasForces)
            throw run.Settings.Refuse(
                ThirdOrderOptions.CutoffPair,
                "takes in pairs whose forces were never computed.",
                "leave it out, or give a shorter distance."
            );
        return asked ?? planned ?? UnstatedCutoff(set, origin);
    }

    // Older files hold zeros for distant pairs and state no cutoff. It lies between the last shell with forces and the
    // first without.
    private double? UnstatedCutoff(DisplacementSet set, string origin)
    {
        if (set.HasForces || !set.HasPairs())
            return null;
        double Distance(DisplacedCell pair) => cells.Distance(pair.Moves[0].Atom, pair.Moves[1].Atom);
        var pairs = set.Cells.Where(cell => cell.Moves.Length == 2).ToList();
        double computed = pairs.Where(pair => !pair.Forces.IsEmpty).Select(Distance).DefaultIfEmpty().Max();
        double leftOut = pairs.Where(pair => pair.Forces.IsEmpty).Select(Distance).DefaultIfEmpty().Min();
        if (computed == 0 || leftOut - computed < ShellWidth)
            return null;
        run.Warn(
            $"{Path.GetFileName(origin)} has no forces for pairs more than {computed:F2} Å apart, "
                + "although no cutoff is stated. They are left out, as by --cutoff-pair."
        );
        return (computed + leftOut) / 2;
    }

    // A cell given with -c and --dim, as in phono3py 2, still has its displacements in phono3py_disp.yaml.
    private Phono3pyFile? BesideStructure()
    {
        if (readsCubic && run.FindInput(ParameterFiles.CubicForces) is null)
            return null;
        if (run.FindInput(ParameterFiles.ThirdOrderDisplacements) is not { } path)
            return null;
        var file = Phono3pyFile.Read(path, source.Calculator);
        file.Main.RequireSameSupercell(cells);
        if (phononCells is not null)
            file.Phonon?.RequireSameSupercell(phononCells);
        return file;
    }

    // phono3py 1 kept displacements in files of their own. They are read for forces that need them, or are yet to come.
    private OldDisplacementFile? ReadOld(string name, CellSet displaced, string? forcesName)
    {
        if (InputFile.Find(run.Job.PathOf(name)) is null)
            return null;
        if (forcesName is not null && (run.FindInput(forcesName) is not { } forces || HasDisplacementColumns(forces)))
            return null;
        return OldDisplacementFile.Read(run.FindInput(name)!, displaced, source.Calculator);
    }

    private Found WithForces(DisplacementSet? planned, CellSet displaced, string name)
    {
        if (planned is not null && planned.Cells.Any(cell => !cell.Forces.IsEmpty))
            return Announced(planned, source.Path);

        // A summary holds no displacements, and is meant to be used with the stored force constants.
        if (run.FindInput(name) is not { } path || (planned is null && !HasDisplacementColumns(path)))
            return new(planned);
        var read = ForcesFile.Read(path, displaced.Supercell.Count, planned, source.Units);
        bool isPlanned = planned is not null && source.Parameters is not null;
        return Announced(run.Accepted(path, read, displaced, isPlanned), path);
    }

    private Found Announced(DisplacementSet set, string path)
    {
        int count = set.Cells.Count(cell => !cell.Forces.IsEmpty);
        run.Say($"Forces on {count} supercell(s) of {set.AtomCount} atoms from {Path.GetFileName(path)}.");
        return new(set, path);
    }

    private static bool HasDisplacementColumns(string path)
    {
        using var text = TextSource.Open(path);
        return text.NextContent()?.Words.Length == 6;
    }

    /// <summary>The displacements of one supercell, and the file that gave them forces, if any did.</summary>
    private sealed record Found(DisplacementSet? Set, string? Origin = null);
}

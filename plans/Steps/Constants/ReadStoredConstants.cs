using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harness;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes fc2 and fc3 from their files, unless the cell, forces or options have changed since they were made.</summary>
internal sealed class ReadStoredConstants(bool needsCubic = true)
    : Step(
        needsCubic ? "read-fc2-fc3" : "read-fc2",
        [
            typeof(CellSet),
            BuildPhononCells.CellsKey,
            ThirdOrderData.WithForces,
            MemoryKey.Of<CrystalSymmetry>(BuildPhononCells.Slot),
            Slots.SupercellSymmetryKey,
        ],
        [typeof(StoredConstants)]
    )
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    public override IReadOnlyList<Datum> MayGive => [typeof(HarmonicConstants), typeof(CubicConstants)];

    protected override void Run(StepContext run)
    {
        var stored = run.Set(run.Settings.Is(ThirdOrderOptions.ReadShengBte) ? FromShengBte(run) : FromHdf5(run));
        if (stored.Harmonic is { } harmonic)
            run.Set(harmonic.Constants);
        if (stored.Cubic is { } cubic)
            run.Set(cubic.Constants);
    }

    private static TakenConstants<T>? Take<T>(StepContext run, bool isCubic, Func<string, OpenedConstants<T>> open)
    {
        string name = isCubic ? StoredConstants.CubicName : StoredConstants.HarmonicName;
        bool? insists = run.Settings.Maybe(isCubic ? ThirdOrderOptions.ReadCubic : ThirdOrderOptions.ReadHarmonic);
        var data = run.Get<ThirdOrderData>();
        if (insists == false || (insists is null && (data.IsFromPotential || !File.Exists(run.Job.PathOf(name)))))
            return null;
        if (!File.Exists(run.Job.PathOf(name)))
            throw new InputException(
                run.Job.PathOf(name),
                0,
                "there is no such file.",
                "leave out the option that asks for it, so that it is computed."
            );

        var recipe = new ThirdOrderRecipe(run, isCubic);
        string? forces = insists is null ? recipe.ForcesPath : null;
        bool mustSolve = forces is not null && recipe.AsksToSolve;
        var record = ConstantsHdf5.RecordOf(run.Job.PathOf(name));
        if (recipe.AsksToSolve && record?.Find(ConstantsRecipe.Source) is null)
        {
            if (mustSolve)
                return null;
            run.Notice($"{name} is used as it was stored, so the options of the solver do not act on it.");
        }

        var opened = open(run.Input(name));
        if (mustSolve && !opened.File.IsAsWritten)
            return null;

        // A checksum vouches for the forces, whatever their time.
        bool isVouched = forces is not null && record?.Find(ChecksumRecord.Fact) is not null;
        string? planned = data.Cubic is null ? null : run.Find<CellSource>()?.Path;
        var wanted = recipe.Wanted(record) with
        {
            RebuildFrom = forces,
            MadeFrom = insists is null && !isVouched ? forces ?? planned : null,
            Insist = isCubic ? "--fc3" : "--fc2",
            Ignore = isCubic ? "--no-read-fc3" : "--no-read-fc2",
        };
        return run.Take(opened, wanted);
    }

    // They are asked for by name, so only their cell is held to the record.
    private static TakenConstants<T>? TakeAsGiven<T>(StepContext run, bool isCubic, OpenedConstants<T> opened)
    {
        var wanted = new ThirdOrderRecipe(run, isCubic).Wanted();
        var cellAlone = wanted.Recipe with { Solving = Origin.Empty, Corrections = Origin.Empty };
        return run.Take(opened, wanted with { Recipe = cellAlone })! with { Record = null, IsFinal = false };
    }

    private StoredConstants FromHdf5(StepContext run) =>
        new(
            Take(run, isCubic: false, ConstantsHdf5.OpenHarmonic),
            needsCubic ? Take(run, isCubic: true, ConstantsHdf5.OpenCubic) : null
        );

    private StoredConstants FromShengBte(StepContext run)
    {
        var second = ForceConstantsFile.Open(run.Input(StoredConstants.ShengHarmonicName), CalculatorUnits.Default);
        var harmonic = TakeAsGiven(run, isCubic: false, second);
        if (!needsCubic)
            return new(harmonic, null);
        var third = ShengBteFiles.OpenCubic(run.Input(StoredConstants.ShengCubicName), run.Get<CellSet>());
        return new(harmonic, TakeAsGiven(run, isCubic: true, third));
    }
}

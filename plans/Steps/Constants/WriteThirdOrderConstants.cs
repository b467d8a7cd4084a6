using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Harness;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages fc2.hdf5 and fc3.hdf5 where they are new, and ShengBTE's files on request.</summary>
internal sealed class WriteThirdOrderConstants()
    : Step(
        "write-fc2-fc3",
        [
            typeof(HarmonicConstants),
            BuildPhononCells.CellsKey,
            typeof(CellSet),
            MemoryKey.Of<CrystalSymmetry>(BuildPhononCells.Slot),
            Slots.SupercellSymmetryKey,
        ],
        []
    )
{
    public override IReadOnlyList<Datum> MayUse =>
        [typeof(CubicConstants), typeof(StoredConstants), ThirdOrderData.WithForces];

    protected override void Run(StepContext run)
    {
        var harmonic = run.Get<HarmonicConstants>();
        var cubic = run.Find<CubicConstants>();
        var stored = run.Find<StoredConstants>();
        bool full = run.Settings.Is(ThirdOrderOptions.Full);
        if (full && cubic is not null)
            Limits.RequireDoubles(
                27 * Math.Pow(cubic.Cells.Supercell.Count, 3),
                "the full fc3",
                "leave out --full-fc."
            );

        var harmonicRecord = new Lazy<Origin?>(() => RecordOf(run, isCubic: false, stored?.Harmonic));
        var cubicRecord = new Lazy<Origin?>(() => RecordOf(run, isCubic: true, stored?.Cubic));
        if (IsToBeWritten(run, harmonic, stored?.Harmonic))
            run.Write(StoredConstants.HarmonicName, stream =>
                ConstantsHdf5.Write(stream, harmonic, full, harmonicRecord.Value)
            );
        if (cubic is not null && IsToBeWritten(run, cubic, stored?.Cubic))
            run.Write(StoredConstants.CubicName, stream => ConstantsHdf5.Write(stream, cubic, full, cubicRecord.Value));

        if (!run.Settings.Is(ThirdOrderOptions.WriteShengBte))
            return;
        run.Write(StoredConstants.ShengHarmonicName, stream => ShengBteFiles.Write(stream, harmonic));
        run.WriteRecord(StoredConstants.ShengHarmonicName, () =>
            ShengBteFiles.RecordOf(harmonicRecord.Value, harmonic)
        );
        if (cubic is null)
            return;
        run.Write(StoredConstants.ShengCubicName, stream => ShengBteFiles.Write(stream, cubic));
        run.WriteRecord(StoredConstants.ShengCubicName, () => ShengBteFiles.RecordOf(cubicRecord.Value, cubic));
    }

    // Constants that were read and then changed by an option must not replace what may be the only copy.
    private static bool IsToBeWritten<T>(StepContext run, T constants, TakenConstants<T>? taken)
        where T : class =>
        taken is null
        || run.Settings.Is(ThirdOrderOptions.ReadShengBte)
        || (run.Settings.Is(ThirdOrderOptions.Full) && constants == taken.Constants);

    // Constants that came without a record get none, so that they are never taken for ones that can be made again.
    private static Origin? RecordOf<T>(StepContext run, bool isCubic, TakenConstants<T>? taken)
    {
        var recipe = new ThirdOrderRecipe(run, isCubic).Wanted().Recipe;
        if (run.Settings.Is(ThirdOrderOptions.ReadShengBte))
            return recipe.After(null);
        if (taken is null)
            return recipe.Record;
        return taken.Record is null ? null : recipe.After(taken.Record);
    }
}

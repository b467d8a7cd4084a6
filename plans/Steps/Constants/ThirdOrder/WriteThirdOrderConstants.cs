using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phono3py;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Stages fc2.hdf5 and fc3.hdf5 where they are new, and ShengBTE's files on request. It warns of an fc2 that no crystal
/// would have, since a run may end here.
/// </summary>
internal sealed class WriteThirdOrderConstants()
    : Step("write-fc2-fc3", [typeof(HarmonicConstants), .. ThirdOrderRecipe.Needs], [])
{
    public override IReadOnlyList<Datum> MayUse =>
        [
            typeof(CubicConstants),
            typeof(TakenConstants<HarmonicConstants>),
            typeof(TakenConstants<CubicConstants>),
            ThirdOrderData.WithForces,
        ];

    protected override void Run(StepContext run)
    {
        var harmonic = run.Get<HarmonicConstants>();
        run.JudgeForces(harmonic);
        Stage(run, harmonic);
        if (run.Find<CubicConstants>() is { } cubic)
            Stage(run, cubic);
    }

    private static void Stage(StepContext run, HarmonicConstants constants)
    {
        bool full = run.Settings.Is(ThirdOrderOptions.Full);
        var taken = run.Find<TakenConstants<HarmonicConstants>>();
        var record = new Lazy<Origin?>(() => RecordOf(run, isCubic: false, taken));
        if (IsToBeWritten(run, StoredOrder.Harmonic, constants, taken))
            run.Write(StoredConstants.HarmonicName, stream =>
                ConstantsHdf5.Write(stream, constants, full, record.Value)
            );

        if (!run.Settings.Is(ThirdOrderOptions.WriteShengBte))
            return;
        run.Write(StoredConstants.ShengHarmonicName, stream => ShengBteFiles.Write(stream, constants));
        run.WriteRecord(StoredConstants.ShengHarmonicName, () => ShengBteFiles.RecordOf(record.Value, constants));
    }

    private static void Stage(StepContext run, CubicConstants constants)
    {
        bool full = run.Settings.Is(ThirdOrderOptions.Full);
        double fullLength = 27 * Math.Pow(constants.Cells.Supercell.Count, 3);
        if (full)
            Limits.RequireDoubles(fullLength, "the full fc3", "leave out --full-fc.");
        var taken = run.Find<TakenConstants<CubicConstants>>();
        var record = new Lazy<Origin?>(() => RecordOf(run, isCubic: true, taken));
        if (IsToBeWritten(run, StoredOrder.Cubic, constants, taken))
            run.Write(StoredConstants.CubicName, stream => ConstantsHdf5.Write(stream, constants, full, record.Value));

        if (!run.Settings.Is(ThirdOrderOptions.WriteShengBte))
            return;
        run.Write(StoredConstants.ShengCubicName, stream => ShengBteFiles.Write(stream, constants));
        run.WriteRecord(StoredConstants.ShengCubicName, () => ShengBteFiles.RecordOf(record.Value, constants));
    }

    // Constants that were imported, or read and then changed by an option, must not replace what may be the only copy.
    private static bool IsToBeWritten<T>(StepContext run, StoredOrder<T> order, T constants, TakenConstants<T>? taken)
        where T : class
    {
        if (taken is null)
            return true;
        if (!run.Settings.Is(ThirdOrderOptions.ReadShengBte))
            return run.Settings.Is(ThirdOrderOptions.Full) && constants == taken.Constants;
        if (order.IsReplaceable(run))
            return true;
        run.Notice(
            $"{order.FileName} may be the only copy of its constants, and is left as it is. "
                + "Move it away to store those of --read-shengbte there."
        );
        return false;
    }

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

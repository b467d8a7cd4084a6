using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>A step from forces to second-order force constants.</summary>
/// <param name="name">The step's name.</param>
/// <param name="moreNeeds">What it needs besides the cells, their symmetry and the forces.</param>
internal abstract class SolveConstants(string name, params Datum[] moreNeeds)
    : Step(name, [typeof(CellSet), Slots.SupercellSymmetryKey, Slots.Forces, .. moreNeeds], [typeof(HarmonicConstants)])
{
    public sealed override IReadOnlyList<Datum> MayUse => [typeof(ForceOrigin)];

    protected sealed override void Run(StepContext run)
    {
        var data = run.Get<DisplacementSet>();
        run.Warn(Amplitudes.Of(data));

        // A refusal names the file of the forces, if they came from one.
        HarmonicConstants Solved() => Solve(run, run.Get<CellSet>(), run.SupercellSymmetry(), data);
        var constants = run.Find<ForceOrigin>() is { } origin ? InputException.Blame(origin.Path, 0, Solved) : Solved();
        run.RecordOnSite(run.Set(run.Hooks.Value("force-constants", constants)));
    }

    protected abstract HarmonicConstants Solve(
        StepContext run,
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data
    );
}

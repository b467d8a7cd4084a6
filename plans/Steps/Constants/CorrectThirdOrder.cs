using Phonoplan.Checks;
using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Applies --symfc-projector to stored constants, --cutoff-fc3 and the rotational sum rules.</summary>
internal sealed class CorrectThirdOrder()
    : Step(
        "correct-fc2-fc3",
        [
            typeof(HarmonicConstants),
            BuildPhononCells.CellsKey,
            MemoryKey.Of<CrystalSymmetry>(BuildPhononCells.Slot),
            Slots.SupercellSymmetryKey,
        ],
        [typeof(HarmonicConstants)]
    )
{
    public override IReadOnlyList<Datum> MayUse => [typeof(StoredConstants), typeof(CubicConstants)];

    public override IReadOnlyList<Datum> MayGive => [typeof(CubicConstants)];

    protected override void Run(StepContext run)
    {
        var (settings, harmonic, symmetry) = (
            run.Settings,
            run.Get<HarmonicConstants>(),
            run.Get<CrystalSymmetry>(BuildPhononCells.Slot)
        );
        bool projects = settings.Is(ThirdOrderOptions.Project);

        // Constants that were stored with these very corrections do not get them twice.
        var stored = run.Find<StoredConstants>();
        bool isHarmonicFinal = stored?.Harmonic?.IsFinal == true;
        if (projects && !isHarmonicFinal)
            harmonic = run.Corrected("the projector", harmonic, harmonic.Project(symmetry));
        if (settings.Find(ConstantsOptions.Rotational) is { } rules && !isHarmonicFinal)
        {
            var corrected = harmonic.ImposeRotationalSumRules(
                symmetry,
                huang: rules == "huang",
                settings.Find(ThirdOrderOptions.FitCutoffs) is { IsSplit: true } split ? split.Harmonic : null
            );
            harmonic = run.Corrected("the rotational sum rules", harmonic, corrected, Corrections.CheckStress);
        }

        run.JudgeForces(run.Set(harmonic));

        if (run.Find<CubicConstants>() is not { } cubic || stored?.Cubic?.IsFinal == true)
            return;
        if (projects && stored?.Cubic is not null)
            cubic = run.Corrected("the projector", cubic, cubic.Project(run.SupercellSymmetry()));
        if (settings.TryGet(ThirdOrderOptions.CutoffCubic, out double radius))
            cubic = run.Corrected("the cutoff", cubic, cubic.CutOff(radius), Corrections.WidenCutoff);
        run.Set(cubic);
    }
}

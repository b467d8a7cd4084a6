using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Harmonic;

namespace Phonoplan.Plans.Steps;

/// <summary>Prepares the dynamical matrix, with the dipole correction if there are Born charges in memory.</summary>
internal sealed class BuildDynamicalMatrix()
    : Step(
        "dynamical-matrix",
        [typeof(HarmonicConstants), typeof(CalculatorUnits), Slots.PrimitiveSymmetryKey],
        [typeof(DynamicalMatrix)]
    )
{
    public override IReadOnlyList<Datum> MayUse => [typeof(BornCharges), typeof(CellSource)];

    protected override void Run(StepContext run)
    {
        run.JudgeForces(run.Get<HarmonicConstants>());
        var born = run.Find<BornCharges>();
        if (born is not null && run.Settings.Is(CellOptions.Symmetry, fallback: true))
            born = born.Symmetrise(run.PrimitiveSymmetry());
        var method = born is null ? NacMethod.GonzeLee : ReadBorn.Method(run);
        double scale =
            (run.Settings.Maybe(ModeFlags.Factor) / run.Get<CalculatorUnits>().FrequencyFactor ?? 1)
            * run.Settings.Get(ModeFlags.Scale, 1);
        run.Set(
            run.Hooks.Value("dynamical-matrix", new DynamicalMatrix(run.Get<HarmonicConstants>(), born, method, scale))
        );
        if (born is not null)
            run.Say($"The dipole correction is {(method == NacMethod.Wang ? "Wang's" : "Gonze and Lee's")}.");
    }
}

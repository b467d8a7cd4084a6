using Phonoplan.Checks;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;

namespace Phonoplan.Plans.Steps;

/// <summary>A step that replaces the force constants with corrected ones.</summary>
internal sealed class CorrectConstants(string name, Func<StepContext, HarmonicConstants, HarmonicConstants> correct)
    : Step(
        name,
        [typeof(HarmonicConstants), Slots.SupercellSymmetryKey, typeof(CalculatorUnits)],
        [typeof(HarmonicConstants)]
    )
{
    public static readonly CorrectConstants Symmetrise = new("symmetrise", (run, raw) =>
        run.Symmetrised(raw, raw.Symmetrise())
    );

    public static readonly CorrectConstants Project = new("symmetry-projector", (run, raw) =>
        run.Symmetrised(raw, raw.Project(run.SupercellSymmetry()))
    );

    public static readonly CorrectConstants SpaceGroupAverage = new("space-group-average", (run, raw) =>
        run.Corrected("the space-group average", raw, raw.AverageOverSpaceGroup(run.SupercellSymmetry()))
    );

    public static readonly CorrectConstants CutOff = new("cutoff-radius", Cut);

    public static readonly CorrectConstants Unsymmetrised = new("unsymmetrised", ReportDrift);

    public static readonly CorrectConstants RotationalSumRules = new("rotational-sum-rules", ImposeRotationalRules);

    public override IReadOnlyList<Datum> MayUse => [typeof(TakenConstants<HarmonicConstants>)];

    protected override void Run(StepContext run) =>
        run.Set(run.Hooks.Value(Name, correct(run, run.Get<HarmonicConstants>())));

    private static HarmonicConstants Cut(StepContext run, HarmonicConstants raw)
    {
        if (!run.Settings.TryGet(ConstantsOptions.CutoffRadius, out double radius))
            return raw;

        // Symmetrising puts some weight back beyond the radius, so a second cut would give another result.
        if (run.Find<TakenConstants<HarmonicConstants>>()?.IsFinal == true)
            return raw;
        var cut = raw.CutOff(radius * run.Get<CalculatorUnits>().Length);
        return run.Corrected("the cutoff", raw, cut, Corrections.WidenCutoff);
    }

    private static HarmonicConstants ReportDrift(StepContext run, HarmonicConstants raw)
    {
        run.Say($"Drift of the force constants: {raw.Drift():G3} eV/Å². They are not symmetrised.");
        return raw;
    }

    private static HarmonicConstants ImposeRotationalRules(StepContext run, HarmonicConstants raw)
    {
        double? cutoff = ConstantsOptions.Cutoff(run.Settings, run.Get<CalculatorUnits>());
        return run.WithRotationalSumRules(raw, run.SupercellSymmetry(), cutoff);
    }
}

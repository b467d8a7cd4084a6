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
        Reported(run, raw, raw.Symmetrise())
    );
    public static readonly CorrectConstants Project = new("symmetry-projector", (run, raw) =>
        Reported(run, raw, raw.Project(run.SupercellSymmetry()))
    );
    public static readonly CorrectConstants SpaceGroupAverage = new("space-group-average", (run, raw) =>
        run.Corrected("the space-group average", raw, raw.AverageOverSpaceGroup(run.SupercellSymmetry()))
    );

    public static readonly CorrectConstants CutOff = new("cutoff-radius", (run, raw) =>
        run.Settings.TryGet(ConstantsOptions.CutoffRadius, out double radius)
            ? run.Corrected(
                "the cutoff",
                raw,
                raw.CutOff(radius * run.Get<CalculatorUnits>().Length),
                Corrections.WidenCutoff
            )
            : raw
    );

    public static readonly CorrectConstants Unsymmetrised = new("unsymmetrised", (run, raw) =>
    {
        run.Say($"Drift of the force constants: {raw.Drift():G3} eV/Å². They are not symmetrised.");
        return raw;
    });

    public static readonly CorrectConstants RotationalSumRules = new("rotational-sum-rules", (run, raw) =>
    {
        var (bornHuang, huang) = raw.RotationalViolation();
        var corrected = raw.ImposeRotationalSumRules(
            run.SupercellSymmetry(),
            huang: run.Settings.Find(ConstantsOptions.Rotational) != "born-huang",
            ConstantsOptions.Cutoff(run.Settings, run.Get<CalculatorUnits>())
        );
        run.Say(
            $"The rotational sum rules were broken by {bornHuang:G3} eV/Å (Born-Huang) and {huang:G3} eV (Huang). "
                + $"Imposing them changed the force constants by at most {Symmetrisation.Compare(raw, corrected).LargestChange:G3} eV/Å²."
        );
        return run.Corrected("the rotational sum rules", raw, corrected, Corrections.CheckStress);
    });

    protected override void Run(StepContext run) =>
        run.Set(run.Hooks.Value(Name, correct(run, run.Get<HarmonicConstants>())));

    private static HarmonicConstants Reported(StepContext run, HarmonicConstants before, HarmonicConstants after)
    {
        SolveConstants.Report(run, before, after);
        return after;
    }
}

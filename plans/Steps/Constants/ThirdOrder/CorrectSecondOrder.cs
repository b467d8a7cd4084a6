using Phonoplan.ForceConstants;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>A step that replaces the fc2 of a third-order run with a corrected one.</summary>
internal sealed class CorrectSecondOrder(
    string name,
    Func<Settings, bool> isAskedFor,
    Func<StepContext, HarmonicConstants, CrystalSymmetry, HarmonicConstants> correct
) : Step(name, [typeof(HarmonicConstants), Slots.PhononSymmetryKey], [typeof(HarmonicConstants)])
{
    public static readonly CorrectSecondOrder Project = new(
        "project-fc2",
        settings => settings.Is(ThirdOrderOptions.Project),
        (run, raw, symmetry) => run.Corrected("the projector", raw, raw.Project(symmetry))
    );

    public static readonly CorrectSecondOrder RotationalSumRules = new(
        "rotational-sum-rules",
        settings => settings.Has(ConstantsOptions.Rotational),
        (run, raw, symmetry) => run.WithRotationalSumRules(raw, symmetry, CutoffOfFit(run.Settings))
    );

    public override IReadOnlyList<Datum> MayUse => [typeof(TakenConstants<HarmonicConstants>)];

    public override bool IsAskedFor(Settings settings) => isAskedFor(settings);

    /// <summary>Corrects the constants in memory, unless they were stored with these very corrections.</summary>
    public void Apply(StepContext run)
    {
        if (run.Find<TakenConstants<HarmonicConstants>>()?.IsFinal != true)
            run.Set(correct(run, run.Get<HarmonicConstants>(), run.PhononSymmetry()));
    }

    protected override void Run(StepContext run)
    {
        Apply(run);
        run.RecordOnSite(run.Get<HarmonicConstants>());
    }

    private static double? CutoffOfFit(Settings settings) =>
        settings.Find(ThirdOrderOptions.FitCutoffs) is { IsSplit: true } split ? split.Harmonic : null;
}

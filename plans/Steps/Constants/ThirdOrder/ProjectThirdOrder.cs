using Phonoplan.ForceConstants;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Imposes all invariances on a stored fc3 (--symfc-projector). A solver imposes them itself.</summary>
internal sealed class ProjectThirdOrder()
    : Step(
        "project-fc3",
        [typeof(TakenConstants<CubicConstants>), Slots.SupercellSymmetryKey],
        [typeof(CubicConstants)]
    )
{
    public override bool IsAskedFor(Settings settings) => settings.Is(ThirdOrderOptions.Project);

    protected override void Run(StepContext run)
    {
        var taken = run.Get<TakenConstants<CubicConstants>>();
        var cubic = taken.Constants;
        if (!taken.IsFinal)
            cubic = run.Corrected("the projector", cubic, cubic.Project(run.SupercellSymmetry()));
        run.RecordOnSite(run.Set(cubic));
    }
}

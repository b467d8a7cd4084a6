using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Asks the source for the forces on the frames from which normal modes follow.</summary>
internal sealed class EvaluateFrameForces()
    : Step("frame-forces", [typeof(ForceSource), PlanFrames.ForHessian], [FrameResults.OfForces])
{
    public override IReadOnlyList<Datum> MayUse => ForceSource.Uses;

    public static FrameResults By(StepContext run, ForceSource source) =>
        FrameResults.Of(source.Evaluate(run, run.Get<FrameSeries>(), Quantity.Forces));

    protected override void Run(StepContext run) =>
        run.Set(run.Hooks.Value("results", By(run, run.Get<ForceSource>())));
}

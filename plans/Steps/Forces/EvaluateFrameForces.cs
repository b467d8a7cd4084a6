using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Asks the source for the forces on the frames from which normal modes follow.</summary>
internal sealed class EvaluateFrameForces()
    : Step("frame-forces", [typeof(ForceSource), PlanFrames.ForHessian], [FrameResults.OfForces])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    protected override void Run(StepContext run)
    {
        var frames = run.Get<ForceSource>().Evaluate(run, run.Get<FrameSeries>(), Quantity.Forces);
        run.Set(run.Hooks.Value("results", FrameResults.Of(frames)));
    }
}

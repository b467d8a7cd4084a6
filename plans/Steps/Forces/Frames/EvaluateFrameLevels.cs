using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Asks the source for the total energies and electronic levels of the frames along the modes.</summary>
internal sealed class EvaluateFrameLevels()
    : Step("frame-levels", [typeof(ForceSource), PlanFrames.ForLevels], [FrameResults.OfLevels])
{
    public override IReadOnlyList<Datum> MayUse => ForceSource.Uses;

    protected override void Run(StepContext run)
    {
        var frames = run.Get<ForceSource>().Evaluate(run, run.Get<FrameSeries>(), Quantity.Levels);
        run.Set(run.Hooks.Value("results", FrameResults.Of(frames)));
    }
}

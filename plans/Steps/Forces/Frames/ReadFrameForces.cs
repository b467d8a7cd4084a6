using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes the forces of the planned frames from files.</summary>
internal sealed class ReadFrameForces() : Step("read-forces", [PlanFrames.ForHessian], [FrameResults.OfForces])
{
    protected override void Run(StepContext run) =>
        run.Set(
            run.Hooks.Value(
                "results",
                new FrameResults(
                    run.Frames(
                        run.Settings.Required(VibOptions.Forces),
                        Quantity.Forces,
                        run.Get<FrameSeries>().Geometry
                    ),
                    [],
                    []
                )
            )
        );
}

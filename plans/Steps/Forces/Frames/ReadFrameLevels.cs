using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes their total energies and levels from files.</summary>
internal sealed class ReadFrameLevels() : Step("read-levels", [PlanFrames.ForLevels], [FrameResults.OfLevels])
{
    protected override void Run(StepContext run)
    {
        var geometry = run.Get<FrameSeries>().Geometry;
        run.Set(
            run.Hooks.Value(
                "results",
                new FrameResults(
                    [],
                    run.Frames(run.Settings.Required(VibOptions.Energies), Quantity.Energies, geometry),
                    run.Frames(run.Settings.Required(VibOptions.Levels), Quantity.Levels, geometry)
                )
            )
        );
    }
}

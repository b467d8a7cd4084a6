using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes the forces of the planned frames from files.</summary>
internal sealed class ReadFrameForces() : Step("read-forces", [PlanFrames.ForHessian], [FrameResults.OfForces])
{
    protected override void Run(StepContext run)
    {
        var geometry = run.Get<FrameSeries>().Geometry;
        var forces = run.Frames(run.Settings.Required(VibOptions.Forces), Quantity.Forces, geometry);
        run.Set(run.Hooks.Value("results", new FrameResults(forces, Energies: [], Levels: [])));
    }
}

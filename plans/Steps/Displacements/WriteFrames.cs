using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the planned frames as one xyz file.</summary>
internal sealed class WriteFrames() : Step("write-frames", [typeof(FrameSeries)], [])
{
    protected override void Run(StepContext run)
    {
        var series = run.Get<FrameSeries>();
        run.Say($"{series.Count} frames of {series.Geometry.Count} atoms; the first is the geometry at rest.");
        run.Write(run.OutputName("displaced.xyz"), stream =>
            XyzTrajectory.Write(stream, series.Frames().Select(series.Geometry.At))
        );
        run.Record("last-frame", () => series.Frames().Last().Select(position => position.ToArray()).ToArray());
    }
}

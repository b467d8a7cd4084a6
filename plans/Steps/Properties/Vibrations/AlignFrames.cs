using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Lays the frames of the second argument on the geometry, and turns their forces with them.</summary>
internal sealed class AlignFrames() : Step("align-frames", [typeof(Geometry)], [])
{
    protected override void Run(StepContext run)
    {
        var reference = run.Get<Geometry>();
        bool rotates = !run.Settings.Is(VibOptions.NoRotation);
        Alignment Fit(Frame frame) => Alignment.Onto(reference, frame.Positions, rotates);
        Geometry Aligned(Frame frame)
        {
            var moved = frame with
            {
                Positions = Fit(frame).Move(frame.Positions),
                Lattice = frame.Lattice ?? reference.Lattice,
            };
            return moved.ToGeometry();
        }

        string path = run.Argument(1, "the trajectory");
        var frames = FrameFiles.Read(path, Quantity.Positions).Select(frame => frame.WithAtomsOf(reference));
        var aligned = frames.Select(Aligned);
        run.Write(run.OutputName("aligned.xyz"), stream => XyzTrajectory.Write(stream, aligned));
        if (run.Settings.TryGet(VibOptions.Forces, out var names))
        {
            var forces = run.Frames(names, Quantity.Forces, reference);
            var turned = frames.Joined(forces, "forces", WithForces).Select(frame => Fit(frame).Turn(frame.Forces));
            run.Write("aligned-forces.xyz", stream => XyzTrajectory.WriteForces(stream, reference, turned));
        }

        run.Record("first-frame", () => aligned.First().Positions.Select(position => position.ToArray()).ToArray());
    }

    private static Frame WithForces(Frame frame, Frame source) => frame with { Forces = source.Forces };
}

using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Lays the frames of the second argument on the geometry, and turns their forces with them.</summary>
internal sealed class AlignFrames() : Step("align-frames", [typeof(Geometry)], [])
{
    protected override void Run(StepContext run)
    {
        var (reference, rotates) = (run.Get<Geometry>(), !run.Settings.Is(VibOptions.NoRotation));
        var frames = FrameFiles
            .Read(run.Argument(1, "the trajectory"), Quantity.Positions)
            .Select(frame => frame.WithAtomsOf(reference));
        Alignment Fit(Frame frame) => Alignment.Onto(reference, frame.Positions, rotates);
        var withForces = run.Settings.TryGet(VibOptions.Forces, out var names)
            ? frames.Joined(run.Frames(names, Quantity.Forces, reference), "forces", (frame, other) =>
                frame with
                {
                    Forces = other.Forces,
                }
            )
            : null;
        var aligned = frames.Select(frame =>
            (
                frame with
                {
                    Positions = Fit(frame).Move(frame.Positions),
                    Lattice = frame.Lattice ?? reference.Lattice,
                }
            ).ToGeometry()
        );
        run.Write(run.OutputName("aligned.xyz"), stream => XyzTrajectory.Write(stream, aligned));
        if (withForces is not null)
            run.Write("aligned-forces.xyz", stream =>
                XyzTrajectory.WriteForces(stream, reference, withForces.Select(frame => Fit(frame).Turn(frame.Forces)))
            );
        run.Record("first-frame", () => aligned.First().Positions.Select(position => position.ToArray()).ToArray());
    }
}

using Phonoplan.Formats.Text;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Numerics;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Fakes;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Vibrations;

/// <summary>Takes the forces of the planned frames from files.</summary>
internal sealed class ReadFrameForces() : Step("read-forces", [typeof(FrameSeries)], [typeof(FrameResults)])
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

/// <summary>Takes their total energies and levels from files.</summary>
internal sealed class ReadFrameLevels() : Step("read-levels", [typeof(FrameSeries)], [typeof(FrameResults)])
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

/// <summary>Takes their forces and energies from an analytic model, and their levels from a tight-binding one.</summary>
internal sealed class ModelFrames(string name, bool needsLevels)
    : Step(name, [typeof(FrameSeries)], [typeof(FrameResults)])
{
    /// <summary>The models that the settings name, as a function of positions.</summary>
    public static Func<ImmutableArray<Vec3>, Frame> Model(StepContext run, Geometry rest, bool needsLevels)
    {
        var crystal = rest.ToCrystal();
        var (model, hopping) = (
            ModelForces.Model(run, crystal),
            needsLevels ? run.Settings.Required(VibOptions.Hopping) : null
        );
        return positions =>
        {
            var (forces, energy) = model.Evaluate(
                crystal.Displace([.. positions.Zip(rest.Positions, (r, start) => r - start)])
            );
            var frame = new Frame("the model", 0)
            {
                Positions = positions,
                Forces = forces,
                Energy = energy,
            };
            return hopping is null
                ? frame
                : frame with
                {
                    Levels = [new(0, 0, TightBinding(rest.At(positions), hopping))],
                };
        };
    }

    protected override void Run(StepContext run)
    {
        var series = run.Get<FrameSeries>();
        Limits.RequireMemory(
            100.0 * series.Count * series.Geometry.Count,
            "the results of the model",
            "ask for fewer frames."
        );
        var (model, positions, frames) = (
            Model(run, series.Geometry, needsLevels),
            series.Frames().ToArray(),
            new Frame[series.Count]
        );
        Workers.For(frames.Length, i => frames[i] = model(positions[i]));
        run.Set(run.Hooks.Value("results", FrameResults.Of(frames)));
    }

    // One orbital of zero energy on each atom, and hopping to the nearest image of every other.
    private static ImmutableArray<double> TightBinding(Geometry geometry, double[] hopping)
    {
        var (strength, decay, distance) = (hopping[0], hopping[1], hopping[2]);
        var hamiltonian = DenseView.Zeros(geometry.Count, geometry.Count);
        for (int i = 0; i < geometry.Count; i++)
        for (int j = 0; j < i; j++)
            hamiltonian[i, j] =
                -strength
                * Math.Exp(
                    -decay * (geometry.Unwrapped(geometry.Positions[i] - geometry.Positions[j]).Length - distance)
                );
        return [.. Dense.Eigenvalues(hamiltonian)];
    }
}

/// <summary>Stands in for an electronic-structure program: prints the models' results for one geometry as extended xyz.</summary>
internal sealed class PrintModel() : Step("print-model", [typeof(Geometry)], [])
{
    protected override void Run(StepContext run)
    {
        if (run.Settings.Find(FakeOptions.Model) == "springs")
            throw run.Settings.Refuse(
                FakeOptions.Model,
                "cannot be springs, which are at rest in any one geometry.",
                "choose another model."
            );
        var geometry = run.Get<Geometry>();
        var frame = ModelFrames.Model(run, geometry, needsLevels: true)(geometry.Positions);
        run.Print(
            TextOutput.Capture(output =>
            {
                var (a, b, c) = geometry.ToCrystal().Lattice.Vectors;
                output.Write(
                    $"{geometry.Count}\nLattice=\"{a} {b} {c}\" Properties=species:S:1:pos:R:3:forces:R:3 energy={frame.Energy!.Value} "
                );
                output.Line($"levels=\"{string.Join(' ', frame.SelectLevels().Select(TextOutput.Float))}\"");
                foreach (var (atom, force) in geometry.Atoms.Zip(frame.Forces))
                    output.Line($"{atom.Element.Symbol, -2} {atom.Position, 18:F12} {force, 18:F14}");
            })
        );
    }
}

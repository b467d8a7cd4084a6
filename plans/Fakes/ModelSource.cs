using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Potentials.Models;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Fakes;

/// <summary>Forces and energies from an analytic model, and electronic levels from a tight-binding one.</summary>
/// <param name="settings">Name the models and give their parameters.</param>
internal sealed class ModelSource(Settings settings) : ForceSource
{
    public override string Title => $"the {settings.Find(FakeOptions.Model)} model";

    public override T UseOwn<T>(StepContext run, Crystal rest, Func<IForceModel, T> work) =>
        work(run.Hooks.Value("model", ModelAt(rest)));

    public override IReadOnlyList<Frame> EvaluateOwn(StepContext run, FrameSeries series, Quantity wanted)
    {
        Frame[] frames = [.. base.EvaluateOwn(run, series, Quantity.Forces)];
        if (wanted is Quantity.Levels)
        {
            double[] hopping = settings.Required(VibOptions.Hopping);
            Workers.For(frames.Length, i => frames[i] = WithLevels(frames[i], series.Geometry, hopping));
        }

        return frames;
    }

    /// <summary>
    /// Adds the levels of one orbital of zero energy on each atom, with the hopping −t exp(−β (r − r₀)) to the nearest
    /// image of every other atom.
    /// </summary>
    public static Frame WithLevels(Frame frame, Geometry rest, double[] hopping)
    {
        double strength = hopping[0];
        double decay = hopping[1];
        double bond = hopping[2];
        var geometry = rest.At(frame.Positions);
        var hamiltonian = DenseView.Zeros(geometry.Count, geometry.Count);
        for (int i = 0; i < geometry.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double distance = geometry.Unwrapped(geometry.Positions[i] - geometry.Positions[j]).Length;
                hamiltonian[i, j] = -strength * Math.Exp(-decay * (distance - bond));
            }
        }

        return frame with
        {
            Levels = [new(0, 0, [.. Dense.Eigenvalues(hamiltonian)])],
        };
    }

    // Springs are at rest in the given structure.
    private IForceModel ModelAt(Crystal rest) =>
        (settings.Find(FakeOptions.Model), settings.Get(FakeOptions.ModelParameters, [])) switch
        {
            ("springs", [var stiffness, var cutoff]) => new CentralSprings(rest, cutoff, stiffness),
            ("morse", [var depth, var alpha, var bond, var cutoff]) => PairPotential.Morse(depth, alpha, bond, cutoff),
            ("lennard-jones", [var epsilon, var sigma, var cutoff]) => PairPotential.LennardJones(
                epsilon,
                sigma,
                cutoff
            ),
            ("stillinger-weber", []) => StillingerWeber.Silicon,
            (null, _) => throw new RefusalException(
                "no model is named to give the forces.",
                $"give the parameter model: {FakeOptions.Model.Placeholder}."
            ),
            var (name, _) => throw settings.Refuse(
                FakeOptions.ModelParameters,
                $"do not suit the model {name}.",
                FakeOptions.ModelParameters.Help
            ),
        };
}

using System.Collections.Concurrent;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>What a potential says about one structure.</summary>
/// <param name="Energy">The total energy, in eV.</param>
/// <param name="Forces">The Cartesian force −∂E/∂r on each atom, in eV/Å.</param>
/// <param name="Stress">(1/V) ∂E/∂ε, in eV/Å³: positive under tension.</param>
/// <param name="Extrapolation">How far the worst atom lies outside the <see cref="TrainingRange"/>, in widths of that range.
/// It is 0 inside, and when the range is not known.</param>
public sealed record Prediction(double Energy, ImmutableArray<Vec3> Forces, Mat3 Stress, double Extrapolation);

/// <summary>A polynomial machine-learning potential: E = Σ_atoms Σ_k c_k x_k, with the features x of a <see cref="PolynomialModel"/>.</summary>
public sealed class PolynomialPotential : IForceModel
{
    /// <summary>Makes a potential from coefficients in eV, in the order of polymlp.yaml.</summary>
    /// <exception cref="RefusalException">The model cannot be evaluated, or the coefficients or the range do not fit it.</exception>
    public PolynomialPotential(PolynomialModel model, IEnumerable<double> coefficients, TrainingRange? range = null)
        : this(new FeatureLayout(model), [.. coefficients], range) { }

    internal PolynomialPotential(FeatureLayout layout, ImmutableArray<double> coefficients, TrainingRange? range)
    {
        if (coefficients.Length != layout.Features.Count || !coefficients.All(double.IsFinite))
            throw new RefusalException(
                $"the model needs {layout.Features.Count} finite coefficients, but {coefficients.Count(double.IsFinite)} are given.",
                "keep the model's settings as they were in training."
            );
        range?.RequireFit(layout.Model);
        (Layout, Coefficients, Range) = (layout, coefficients, range);
        LinearWeights =
        [
            .. layout.Elements.Select(element =>
            {
                var weights = new double[element.UnitSlot + 1];
                foreach (var term in element.Linear)
                    weights[term.A] = coefficients[term.Feature];
                return weights;
            }),
        ];
    }

    /// <summary>The form of the potential.</summary>
    public PolynomialModel Model => Layout.Model;

    /// <summary>The coefficient of each feature, in eV.</summary>
    public ImmutableArray<double> Coefficients { get; }

    /// <summary>What the training data covered, if that is known.</summary>
    public TrainingRange? Range { get; }

    internal FeatureLayout Layout { get; }

    /// <summary>For each element, the coefficients of the invariants by slot.</summary>
    internal double[][] LinearWeights { get; }

    /// <summary>Work arrays that no thread is using. They are large, so they outlive a call.</summary>
    internal ConcurrentStack<SupercellEvaluation.Scratch> IdleScratch { get; } = [];

    /// <summary>Evaluates one structure.</summary>
    /// <exception cref="RefusalException">It has an element that the potential lacks.</exception>
    public Prediction Predict(Crystal structure) => Predict(structure, new(structure.Count, [new([])]))[0];

    /// <summary>Evaluates displaced supercells. Where only one or two atoms move, only the atoms that can see them are recomputed.</summary>
    /// <exception cref="RefusalException">The supercell has an element that the potential lacks.</exception>
    public ImmutableArray<Prediction> Predict(Crystal supercell, DisplacementSet displacements) =>
        new SupercellEvaluation(this, supercell, displacements).Run();

    /// <inheritdoc/>
    public ForceResult Evaluate(Crystal structure)
    {
        var prediction = Predict(structure);
        return new(prediction.Forces, prediction.Energy);
    }

    /// <inheritdoc/>
    public DisplacementSet Evaluate(Crystal supercell, DisplacementSet displacements) =>
        Fill(displacements, Predict(supercell, displacements));

    internal static DisplacementSet Fill(DisplacementSet displacements, ImmutableArray<Prediction> predictions) =>
        displacements with
        {
            Cells =
            [
                .. displacements.Cells.Zip(predictions, (cell, prediction) =>
                    cell with
                    {
                        Forces = prediction.Forces,
                        Energy = prediction.Energy,
                    }
                ),
            ],
        };
}

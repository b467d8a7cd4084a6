using System.Collections.Concurrent;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>
/// A polynomial machine-learning potential: E = Σ_atoms Σ_k c_k x_k, with the features x of a
/// <see cref="PolynomialModel"/>.
/// </summary>
public sealed class PolynomialPotential : IForceModel
{
    /// <summary>Makes a potential from coefficients in eV, in the order of polymlp.yaml.</summary>
    /// <exception cref="RefusalException">
    /// The model cannot be evaluated, or the coefficients or the range do not fit it.
    /// </exception>
    public PolynomialPotential(PolynomialModel model, IEnumerable<double> coefficients, TrainingRange? range = null)
        : this(new FeatureLayout(model), [.. coefficients], range) { }

    internal PolynomialPotential(FeatureLayout layout, ImmutableArray<double> coefficients, TrainingRange? range)
    {
        if (coefficients.Length != layout.Features.Count || !coefficients.All(double.IsFinite))
            throw new RefusalException(
                $"the model needs {layout.Features.Count} finite coefficients, "
                    + $"but {coefficients.Count(double.IsFinite)} are given.",
                "keep the model's settings as they were in training."
            );
        range?.RequireFit(layout.Model);
        Layout = layout;
        Coefficients = coefficients;
        Range = range;
        LinearWeights = Array.ConvertAll(layout.Elements, LinearWeightsOf);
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
    public Prediction Predict(Crystal structure)
    {
        var unmoved = new DisplacedCell([]);
        return Predict(structure, new DisplacementSet(structure.Count, [unmoved]))[0];
    }

    /// <summary>
    /// Evaluates displaced supercells. Where only one or two atoms move, only the atoms that can see them are
    /// recomputed.
    /// </summary>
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

    internal static DisplacementSet Fill(DisplacementSet displacements, ImmutableArray<Prediction> predictions)
    {
        static DisplacedCell Filled(DisplacedCell cell, Prediction prediction) =>
            cell with
            {
                Forces = prediction.Forces,
                Energy = prediction.Energy,
            };

        return displacements with
        {
            Cells = [.. displacements.Cells.Zip(predictions, Filled)],
        };
    }

    private double[] LinearWeightsOf(ElementLayout element)
    {
        var weights = new double[element.UnitSlot + 1];
        foreach (var term in element.Linear)
            weights[term.A] = Coefficients[term.Feature];
        return weights;
    }
}

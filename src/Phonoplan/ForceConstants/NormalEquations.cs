using Phonoplan.Crystals;

namespace Phonoplan.ForceConstants;

/// <summary>The operator P Bᵀ Xᵀ X B of a fit: B expands coefficients to constants, X gives their forces, P imposes the sum rule.</summary>
/// <remarks>The coefficients of second order come first. Those of third order are scaled so that both weigh alike in the forces.</remarks>
internal sealed class NormalEquations
{
    private readonly CellSet cells;
    private readonly InvariantSpace[] spaces;
    private readonly ITaylorForces forces;
    private readonly double[][] constants,
        gradients;
    private readonly double cubicScale;

    /// <param name="group">The symmetry.</param>
    /// <param name="data">The displacements and forces.</param>
    /// <param name="cutoffs">One entry for each order that is fitted, from the second up.</param>
    public NormalEquations(SupercellGroup group, DisplacementSet data, double?[] cutoffs)
    {
        cells = group.Cells;
        spaces = [.. cutoffs.Select((cutoff, n) => new InvariantSpace(group, 2 + n, cutoff))];
        Count = spaces.Sum(space => space.Basis.Count);
        double[][] Allocate() =>
            [new double[spaces[0].Basis.Length], new double[spaces.Length == 2 ? spaces[1].Basis.Length : 0]];
        (constants, gradients) = (Allocate(), Allocate());
        forces = data.Cells.All(cell =>
            cell.Moves.Count(move => move.Vector != default) <= SparseTaylorForces.MostMoves
        )
            ? new SparseTaylorForces(group, data)
            : new DenseTaylorForces(group, data, spaces.Length == 2, cutoffs[^1]);

        var meanSquares = data
            .Cells.Select(cell => cell.Moves.Sum(move => move.Vector.Dot(move.Vector)) / (3 * data.AtomCount))
            .ToArray();
        cubicScale =
            meanSquares.Sum() > 0 ? Math.Sqrt(2 * meanSquares.Sum() / meanSquares.Sum(square => square * square)) : 1;
    }

    /// <summary>The number of coefficients.</summary>
    public int Count { get; }

    public void Apply(double[] coefficients, double[] image) => Gradient(coefficients, image, withData: false);

    /// <summary>The direction in which half the squared misfit falls fastest, and the squared misfit.</summary>
    public (double[] Direction, double SquaredMisfit) Descent(double[] coefficients)
    {
        var gradient = new double[Count];
        double squared = Gradient(coefficients, gradient, withData: true);
        return (Array.ConvertAll(gradient, slope => -slope), squared);
    }

    /// <summary>A point of the invariant space whose components along any orthonormal axes have unit variance.</summary>
    public double[] RandomCoefficients(Random random)
    {
        var coefficients = new double[Count];
        for (int n = 0; n < Count; n++)
            coefficients[n] = Math.Sqrt(12) * (random.NextDouble() - 0.5);
        for (int n = 0; n < spaces.Length; n++)
        {
            spaces[n].Basis.Expand(Part(coefficients, n), constants[n]);
            spaces[n].Project(constants[n], Part(coefficients, n));
        }

        return coefficients;
    }

    public (HarmonicConstants Harmonic, CubicConstants? Cubic) Constants(double[] coefficients)
    {
        Expand(coefficients);
        return (
            new(cells, spaces[0].Nearest(constants[0])),
            spaces.Length == 2 ? new(cells, spaces[1].Nearest(constants[1])) : null
        );
    }

    private double Gradient(double[] coefficients, double[] gradient, bool withData)
    {
        Expand(coefficients);
        foreach (double[] values in gradients)
            Array.Clear(values);
        double squared = forces.AddGradient(constants[0], constants[1], withData, gradients[0], gradients[1]);
        for (int n = 0; n < spaces.Length; n++)
            spaces[n].Project(gradients[n], Part(gradient, n));
        ScaleCubic(gradient);
        return squared;
    }

    private void Expand(double[] coefficients)
    {
        double[] scaled = [.. coefficients];
        ScaleCubic(scaled);
        for (int n = 0; n < spaces.Length; n++)
            spaces[n].Basis.Expand(Part(scaled, n), constants[n]);
    }

    private void ScaleCubic(double[] coefficients)
    {
        foreach (ref double coefficient in Part(coefficients, 1))
            coefficient *= cubicScale;
    }

    private Span<double> Part(double[] coefficients, int n) =>
        n == 0 ? coefficients.AsSpan(0, spaces[0].Basis.Count) : coefficients.AsSpan(spaces[0].Basis.Count);
}

/// <summary>The misfit r_i = Σ_j Φ(i, j) u_j + ½ Σ_jk Φ(i, j, k) u_j u_k + f_i over a dataset.</summary>
internal interface ITaylorForces
{
    /// <summary>Adds the gradient of ½ Σ r² by the compact constants, up to the order of their indices, and returns Σ r².</summary>
    /// <param name="harmonic">Second-order constants that obey permutation.</param>
    /// <param name="cubic">Third-order constants that obey permutation, or none.</param>
    /// <param name="withData">False to take the forces f as zero.</param>
    /// <param name="harmonicGradient">The gradient by the second order.</param>
    /// <param name="cubicGradient">The gradient by the third order.</param>
    double AddGradient(
        double[] harmonic,
        double[] cubic,
        bool withData,
        double[] harmonicGradient,
        double[] cubicGradient
    );
}

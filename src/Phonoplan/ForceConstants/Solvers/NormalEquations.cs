using Phonoplan.Crystals;

namespace Phonoplan.ForceConstants;

/// <summary>
/// The operator P Bᵀ Xᵀ X B of a fit: B expands coefficients to constants, X gives their forces, P imposes the sum
/// rule.
/// </summary>
/// <remarks>
/// The coefficients of second order come first. Those of third order are scaled so that both weigh alike in the forces.
/// </remarks>
internal sealed class NormalEquations
{
    private readonly CellSet cells;
    private readonly InvariantSpace[] spaces;
    private readonly ITaylorForces forces;
    private readonly double[][] constants;
    private readonly double[][] gradients;
    private readonly double cubicScale;

    /// <param name="group">The symmetry.</param>
    /// <param name="data">The displacements and forces.</param>
    /// <param name="cutoffs">One entry for each order that is fitted, from the second up.</param>
    public NormalEquations(SupercellGroup group, DisplacementSet data, double?[] cutoffs)
    {
        cells = group.Cells;
        spaces = [.. cutoffs.Select((cutoff, n) => new InvariantSpace(group, 2 + n, cutoff))];
        Count = spaces.Sum(space => space.Basis.Count);
        bool hasCubic = spaces.Length == 2;
        double[][] Allocate() =>
            [new double[spaces[0].Basis.Length], new double[hasCubic ? spaces[1].Basis.Length : 0]];
        constants = Allocate();
        gradients = Allocate();

        static bool MovesFew(DisplacedCell cell) =>
            cell.Moves.Count(move => move.Vector != default) <= SparseTaylorForces.MostMoves;
        forces = data.Cells.All(MovesFew)
            ? new SparseTaylorForces(group, data)
            : new DenseTaylorForces(group, data, hasCubic, cutoffs[^1]);
        cubicScale = CubicScale(data);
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

    /// <summary>
    /// A point of the invariant space whose components along any orthonormal axes have unit variance.
    /// </summary>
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

    // In 1/Å. A cubic force is smaller than a harmonic one by about the size of a move, which this factor undoes.
    private static double CubicScale(DisplacementSet data)
    {
        double MeanSquare(DisplacedCell cell) =>
            cell.Moves.Sum(move => move.Vector.Dot(move.Vector)) / (3 * data.AtomCount);
        double[] meanSquares = [.. data.Cells.Select(MeanSquare)];
        double sum = meanSquares.Sum();
        return sum > 0 ? Math.Sqrt(2 * sum / meanSquares.Sum(square => square * square)) : 1;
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

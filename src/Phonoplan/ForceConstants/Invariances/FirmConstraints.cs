using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>Imposes C x = 0 where the elements of C are known only roughly, so that its rank is a decision.</summary>
/// <remarks>A combination of rows that should cancel is left with the errors of C. It says nothing, yet to impose it
/// would take a whole direction out of x. Lanczos' method, started from the violation C x, finds the eigenvectors of
/// C Cᵀ that make it up, and only those of a large enough singular value are imposed.</remarks>
internal static class FirmConstraints
{
    /// <summary>The multipliers λ for which x − Cᵀλ is the nearest vector that obeys the firm conditions.</summary>
    /// <param name="gram">The action of C Cᵀ.</param>
    /// <param name="violation">C x.</param>
    /// <param name="weakest">The smallest singular value of C that is more than its errors.</param>
    /// <param name="tolerance">The length of a violation that is rounding.</param>
    public static double[] Multipliers(
        Func<double[], double[]> gram,
        double[] violation,
        double weakest,
        double tolerance
    )
    {
        double size = RealVectors.Length(violation);
        if (!double.IsFinite(size))
            throw KrylovSolver.NotImposed();
        var multipliers = new double[violation.Length];
        if (size <= tolerance)
            return multipliers;

        List<double[]> basis = [];
        List<double> diagonal = [];
        List<double> couplings = [];
        double[] next = violation;
        double length = size;
        double[] weights;
        do
        {
            basis.Add(Array.ConvertAll(next, value => value / length));
            next = gram(basis[^1]);
            diagonal.Add(RealVectors.Dot(next, basis[^1]));
            Orthogonalise(next, basis);
            length = RealVectors.Length(next);
            couplings.Add(length);
            weights = SolveFirmPart(diagonal, couplings, weakest * weakest);
        } while (size * length * Math.Abs(weights[^1]) > tolerance && basis.Count < violation.Length);

        for (int k = 0; k < basis.Count; k++)
            RealVectors.Combine(multipliers, size * weights[k], basis[k], multipliers);
        return multipliers;
    }

    // The second pass takes out what the rounding of the first leaves.
    private static void Orthogonalise(double[] vector, List<double[]> basis)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (double[] unit in basis)
                RealVectors.Combine(vector, -RealVectors.Dot(vector, unit), unit, vector);
        }
    }

    // T⁺ e₁ for the tridiagonal T, where eigenvalues below the least count as zero.
    private static double[] SolveFirmPart(List<double> diagonal, List<double> couplings, double least)
    {
        int count = diagonal.Count;
        var matrix = DenseView.Zeros(count, count);
        for (int k = 0; k < count; k++)
        {
            matrix[k, k] = diagonal[k];
            if (k > 0)
                matrix[k, k - 1] = couplings[k - 1];
        }

        var (values, vectors) = Dense.Eigen(matrix);
        var solution = new double[count];
        for (int k = 0; k < count; k++)
        {
            if (values[k] > least)
                RealVectors.Combine(solution, vectors[k, 0] / values[k], vectors.Row(k), solution);
        }

        return solution;
    }
}

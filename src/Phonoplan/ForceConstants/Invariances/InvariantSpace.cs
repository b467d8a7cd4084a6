namespace Phonoplan.ForceConstants;

/// <summary>
/// The force constants that obey the space group, permutation and translation, as coefficients of an
/// <see cref="OrbitBasis"/>.
/// </summary>
/// <remarks>The acoustic sum rule would make the basis dense, so it is applied as a projection instead.</remarks>
internal sealed class InvariantSpace
{
    private readonly int[][] rests;

    public InvariantSpace(SupercellGroup group, int order, double? cutoff)
    {
        Basis = new(group, order, cutoff);
        rests = Basis.HasCutoff
            ? []
            : [.. Enumerable.Range(0, order).Select(index => CompactTensors.Without(group.Cells, order, index))];
    }

    public OrbitBasis Basis { get; }

    /// <summary>
    /// The coefficients of the invariant constants nearest to any compact ones, which are overwritten.
    /// </summary>
    public void Project(Span<double> compact, Span<double> coefficients)
    {
        // Over the whole supercell, removing the mean along each index commutes with the symmetry. Within a cutoff it
        // does not.
        int atoms = Basis.Cells.Supercell.Count;
        foreach (int[] rest in rests)
            CompactTensors.RemoveSums(compact, rest, atoms);
        Basis.Reduce(compact, coefficients);
        if (Basis.HasCutoff)
            KrylovSolver.Constrain(
                coefficients,
                Basis.Length / atoms,
                Math.Sqrt(atoms),
                (x, sums) => Basis.Expand(x, sums, sumLast: true),
                (sums, x) => Basis.Reduce(sums, x, sumLast: true)
            );
    }

    public double[] Nearest(ReadOnlySpan<double> compact)
    {
        double[] values = compact.ToArray();
        double[] coefficients = new double[Basis.Count];
        Project(values, coefficients);
        Basis.Expand(coefficients, values);
        return values;
    }
}

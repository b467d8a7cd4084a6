using System.Numerics.Tensors;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>
/// AᵀA and Aᵀy of the weighted force rows, added a few structures at a time so that A is never held whole.
/// </summary>
/// <remarks>
/// One square matrix does for everything: while its lower triangle is being factored, the upper one keeps the sums.
/// </remarks>
internal sealed class NormalEquations
{
    /// <summary>Progress is counted in structures. One solution takes about as long as this many.</summary>
    public const int StructuresPerSolution = 3;

    private const int RowsPerBlock = 1000;
    private const int MostThreads = 32;

    private readonly FeatureLayout layout;
    private readonly ElementLayout[] columns;
    private readonly DenseView gram;
    private readonly double[] moments;
    private readonly double[] diagonal;
    private readonly Action<int> advance;
    private bool factored;

    /// <summary>Makes empty equations whose unknowns are the given features.</summary>
    public NormalEquations(FeatureLayout layout, int[] features, Action<int> advance)
    {
        var columnOf = features.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        SlotProduct[] Kept(SlotProduct[] terms) =>
            [
                .. terms
                    .Where(term => columnOf.ContainsKey(term.Feature))
                    .Select(term => term with { Feature = columnOf[term.Feature] })
                    .OrderBy(term => term.Feature),
            ];

        this.layout = layout;
        this.advance = advance;
        columns = [.. layout.Elements.Select(e => e with { Linear = Kept(e.Linear), Products = Kept(e.Products) })];
        gram = DenseView.Zeros(features.Length, features.Length);
        moments = new double[features.Length];
        diagonal = new double[features.Length];
    }

    /// <summary>The most numbers that are held at once.</summary>
    public static double Size(int features, int largestStructure) =>
        (double)features * (features + 3.0 * largestStructure * PerBatch(largestStructure));

    /// <summary>Large forces count for less: w = min(1, 1/|F|), with F in eV/Å.</summary>
    public static double ForceWeight(double force) => Math.Min(1, 1 / Math.Abs(force));

    public void AddForces(ImmutableArray<LabelledStructure> structures)
    {
        if (factored)
            RestoreSums();
        factored = false;
        int largest = structures.Max(s => s.Structure.Count);
        int perBatch = Math.Min(PerBatch(largest), structures.Length);
        var rows = DenseView.Zeros(3 * largest * perBatch, gram.Columns);
        foreach (var batch in structures.Chunk(perBatch))
        {
            DenseView RowsOf(int first, int count)
            {
                int atomsBefore = batch.Take(first).Sum(s => s.Forces.Length);
                int atoms = batch.Skip(first).Take(count).Sum(s => s.Forces.Length);
                return rows.Block(3 * atomsBefore, 0, 3 * atoms, rows.Columns);
            }

            Workers.For(
                batch.Length,
                () => new FeatureRows(layout),
                (i, features) => features.Forces(batch[i].Structure, columns, RowsOf(i, 1))
            );
            double[] forces = [.. batch.SelectMany(s => s.Forces).SelectMany(force => force.ToArray())];
            Weigh(RowsOf(0, batch.Length), forces, [.. forces.Select(ForceWeight)], moments);
            for (int first = 0; first < batch.Length; first += PerBlock(largest))
                Dense.AddGram(RowsOf(first, PerBlock(largest)), gram);
            advance(batch.Length);
        }
    }

    /// <summary>Multiplies each row by its weight, and adds the weighted rows' share of Aᵀy.</summary>
    public static void Weigh(DenseView rows, double[] targets, double[] weights, Span<double> moments)
    {
        for (int i = 0; i < rows.Rows; i++)
        {
            TensorPrimitives.Multiply(rows.Row(i), weights[i], rows.Row(i));
            TensorPrimitives.MultiplyAdd(rows.Row(i), weights[i] * targets[i], moments, moments);
        }
    }

    /// <summary>
    /// Minimises the squared error of the force rows and some more weighted rows, plus α Σ (σ_k c_k)². Where σ is 0, c
    /// is held at 0.
    /// </summary>
    /// <returns>The coefficients c, or null if rounding makes the matrix indefinite.</returns>
    public double[]? Solve(DenseView moreRows, double[] moreMoments, double[] spreads, double strength)
    {
        if (factored)
            RestoreSums();
        else
            KeepSums();
        factored = true;
        Dense.AddGram(moreRows, gram);
        double[] solution = [.. moments.Zip(moreMoments, (x, y) => x + y)];
        for (int k = 0; k < spreads.Length; k++)
        {
            gram[k, k] += strength * spreads[k] * spreads[k];
            if (spreads[k] > 0)
                continue;

            // The equation of a feature that does not vary becomes c_k = 0.
            gram.Row(k)[..k].Clear();
            for (int i = k; i < spreads.Length; i++)
                gram[i, k] = 0;
            gram[k, k] = 1;
            solution[k] = 0;
        }

        bool isPositive = Dense.TryCholesky(gram);
        advance(StructuresPerSolution);
        if (!isPositive)
            return null;
        Dense.SolveCholesky(gram, solution);
        return solution.All(double.IsFinite) ? solution : null;
    }

    // An even number of structures, at least four, with about RowsPerBlock rows.
    private static int PerBlock(int atoms) => 2 * Math.Max(2, RowsPerBlock / (6 * atoms));

    // The blocks fix the order of the sums. A batch holds enough of them to give every thread a structure.
    private static int PerBatch(int atoms)
    {
        int threads = Math.Min(Workers.Count, MostThreads);
        int blocks = (threads - 1) / PerBlock(atoms) + 1;
        return blocks * PerBlock(atoms);
    }

    private void KeepSums()
    {
        Dense.Mirror(gram);
        for (int k = 0; k < diagonal.Length; k++)
            diagonal[k] = gram[k, k];
    }

    private void RestoreSums()
    {
        Dense.Mirror(gram.T);
        for (int k = 0; k < diagonal.Length; k++)
            gram[k, k] = diagonal[k];
    }
}

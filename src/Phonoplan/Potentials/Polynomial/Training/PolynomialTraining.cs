using Phonoplan.Numerics;
using EnergyRow = (double[] Sums, double[] Lowest, double[] Highest);

namespace Phonoplan.Potentials.Polynomial;

/// <summary>Ridge regression of a polynomial potential on energies and forces.</summary>
/// <remarks>
/// Minimises Σ w² (prediction − data)² + α Σ (σ_k c_k)², where σ_k is the standard deviation of feature k over the
/// training structures. Of α = 0.001, 0.01, 0.1, 1 and 10, the one with the least weighted error on the test structures
/// is kept.
/// </remarks>
public static class PolynomialTraining
{
    // A feature whose standard deviation is below this varies only by rounding, and is left out.
    private const double SmallestSpread = 1e-10;

    private const string Shrink = "use a smaller model: lower gtinv_maxl or the number of Gaussians.";
    private static readonly double[] Strengths = [0.001, 0.01, 0.1, 1, 10];

    /// <summary>Trains a potential.</summary>
    /// <exception cref="RefusalException">
    /// The data are too few or do not fit the model, or the model does not fit in memory.
    /// </exception>
    public static TrainingResult Train(PolynomialModel model, TrainingData data, IProgress<double>? progress = null) =>
        Train(model, data, progress, CancellationToken.None);

    /// <summary>Trains a potential, in a calculation that can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static TrainingResult Train(
        PolynomialModel model,
        TrainingData data,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    ) => TrainOnGrowingSets(model, data, [data.Training.Length], progress, cancellation).Single();

    /// <summary>
    /// Trains a potential on the first n training structures, for each n of a rising list. Each structure's features
    /// are computed once.
    /// </summary>
    /// <returns>The results, each worked out when it is asked for.</returns>
    /// <exception cref="RefusalException">
    /// The sizes or data do not fit, or the model does not fit in memory.
    /// </exception>
    public static IEnumerable<TrainingResult> TrainOnGrowingSets(
        PolynomialModel model,
        TrainingData data,
        ImmutableArray<int> sizes,
        IProgress<double>? progress = null
    ) => TrainOnGrowingSets(model, data, sizes, progress, CancellationToken.None);

    /// <summary>Trains on growing sets, in a calculation that can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IEnumerable<TrainingResult> TrainOnGrowingSets(
        PolynomialModel model,
        TrainingData data,
        ImmutableArray<int> sizes,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    )
    {
        var layout = new FeatureLayout(model);
        RequireUsable(model, data, sizes);
        // Up to a fifth of the features turn out not to vary; the exact need is checked once they are known.
        Limits.RequireDoubles(
            NormalEquations.Size(layout.Features.Count * 4 / 5, 1),
            $"training {layout.Features.Count} coefficients",
            Shrink
        );
        int total = sizes[^1] + NormalEquations.StructuresPerSolution * Strengths.Length * sizes.Length;
        double done = 0;
        void Advance(int work)
        {
            cancellation.ThrowIfCancellationRequested();
            done += work;
            progress?.Report(done / total);
        }

        return Grow(layout, data, sizes, Advance, cancellation);
    }

    private static IEnumerable<TrainingResult> Grow(
        FeatureLayout layout,
        TrainingData data,
        ImmutableArray<int> sizes,
        Action<int> advance,
        CancellationToken cancellation
    )
    {
        var energyRows = new EnergyRow[sizes[^1]];
        Workers.For(
            energyRows.Length,
            () => new FeatureRows(layout),
            (i, rows) =>
            {
                cancellation.ThrowIfCancellationRequested();
                energyRows[i] = rows.Energy(data.Training[i].Structure);
            }
        );
        double[][] spreads = [.. sizes.Select(size => Spreads(energyRows.AsSpan(0, size)))];
        if (!spreads[0].Any(spread => spread > 0))
            throw new RefusalException(
                "the training structures are all alike, or have no neighbours within the cutoff.",
                "train on random displacements."
            )
            {
                Remedies = [Remedy.RandomDisplacements],
            };

        int[] features = VaryingFeatures(layout.Features, spreads);
        double ofEquations = NormalEquations.Size(features.Length, data.Training.Max(s => s.Structure.Count));
        double ofEnergyRows = 2.0 * sizes[^1] * layout.Features.Count;
        Limits.RequireDoubles(ofEquations + ofEnergyRows, $"training {features.Length} coefficients", Shrink);

        var equations = new NormalEquations(layout, features, advance);
        int added = 0;
        foreach (var (size, spreadsOfSet) in sizes.Zip(spreads))
        {
            equations.AddForces(data.Training[added..size]);
            added = size;

            var seen = energyRows[..size];
            var range = RangeOf(seen);
            double[] sums = [.. seen.SelectMany(row => features.Select(k => row.Sums[k]))];
            var subset = data with { Training = data.Training[..size] };
            yield return Choose(
                equations,
                subset,
                new DenseView(sums, size, features.Length),
                [.. features.Select(k => spreadsOfSet[k])],
                solution => new(layout, AllCoefficients(layout.Features.Count, features, solution), range)
            );
        }
    }

    /// <summary>The features that vary in any of the training sets, in the order of their columns.</summary>
    private static int[] VaryingFeatures(FeatureList all, double[][] spreads)
    {
        // Columns go kind by kind, as an atom's slots do, so that a row is filled in one sweep. Products come last.
        int KindOf(int feature) => feature < all.Invariants.Count ? all.Invariants[feature].Kind : int.MaxValue;

        return [.. Enumerable.Range(0, all.Count).Where(k => spreads.Any(spread => spread[k] > 0)).OrderBy(KindOf)];
    }

    private static TrainingRange RangeOf(EnergyRow[] rows)
    {
        var entries = Enumerable.Range(0, rows[0].Highest.Length);
        double[] highest = [.. entries.Select(i => rows.Max(row => row.Highest[i]))];

        // For an element that no structure has, the lowest value is still infinite.
        double[] lowest = [.. entries.Select(i => Math.Min(rows.Min(row => row.Lowest[i]), highest[i]))];
        return new([.. lowest], [.. highest]);
    }

    private static ImmutableArray<double> AllCoefficients(int count, int[] features, double[] solution)
    {
        var coefficients = new double[count];
        for (int k = 0; k < features.Length; k++)
            coefficients[features[k]] = solution[k];
        return [.. coefficients];
    }

    /// <summary>Solves at each ridge strength, and keeps the potential that does best on the test structures.</summary>
    private static TrainingResult Choose(
        NormalEquations equations,
        TrainingData data,
        DenseView energyRows,
        double[] spreads,
        Func<double[], PolynomialPotential> makePotential
    )
    {
        double lowest = data.Training.Min(s => s.Energy / s.Structure.Count);
        double Weight(LabelledStructure one) => EnergyWeight(one.Energy / one.Structure.Count, lowest);
        var moments = new double[spreads.Length];
        double[] energies = [.. data.Training.Select(s => s.Energy)];
        NormalEquations.Weigh(energyRows, energies, [.. data.Training.Select(Weight)], moments);

        (double Error, double Strength, PolynomialPotential Potential, Parity Test)? best = null;
        foreach (double strength in Strengths)
        {
            if (equations.Solve(energyRows, moments, spreads, strength) is not { } solution)
                continue;
            var potential = makePotential(solution);
            var test = Parity.Of(potential, data.Test);
            double error = WeightedError(test, Weight);
            if (best is null || error < best.Value.Error)
                best = (error, strength, potential, test);
        }

        if (best is not { } chosen)
            throw new RefusalException(
                "the regression is singular at every ridge strength: the training structures are too few or too alike.",
                "add supercells with random displacements of 0.03 Å or more, or use a smaller model."
            );
        return new(chosen.Potential, chosen.Strength, Parity.Of(chosen.Potential, data.Training), chosen.Test);
    }

    /// <summary>Σ w² (prediction − data)², over forces and energies.</summary>
    private static double WeightedError(Parity test, Func<LabelledStructure, double> energyWeight)
    {
        var ofForces = test.Forces.Select(f => NormalEquations.ForceWeight(f.True) * (f.Predicted - f.True));
        var ofEnergies = test.Data.Zip(test.Predictions, (one, found) =>
            energyWeight(one) * (found.Energy - one.Energy)
        );
        return ofForces.Sum(error => Math.Pow(error, 2)) + ofEnergies.Sum(error => Math.Pow(error, 2));
    }

    /// <summary>
    /// Structures count for less the farther their energy per atom lies above the lowest in training.
    /// </summary>
    private static double EnergyWeight(double perAtom, double lowest)
    {
        if (perAtom > 0)
            return 0.1;
        if (perAtom > lowest / 2)
            return 0.3;
        if (perAtom > 0.75 * lowest)
            return 0.5;
        return 1;
    }

    /// <summary>The standard deviation σ of each feature over the structures; 0 where it is only rounding.</summary>
    private static double[] Spreads(ReadOnlySpan<EnergyRow> rows)
    {
        var spreads = new double[rows[0].Sums.Length];
        for (int k = 0; k < spreads.Length; k++)
        {
            double mean = 0;
            foreach (var row in rows)
                mean += row.Sums[k] / rows.Length;
            double squares = 0;
            foreach (var row in rows)
                squares += (row.Sums[k] - mean) * (row.Sums[k] - mean);
            double spread = Math.Sqrt(squares / rows.Length);
            spreads[k] = spread >= SmallestSpread ? spread : 0;
        }

        return spreads;
    }

    private static void RequireUsable(PolynomialModel model, TrainingData data, ImmutableArray<int> sizes)
    {
        if (sizes.IsEmpty || sizes[0] < 2 || sizes[^1] > data.Training.Length || data.Test.IsEmpty)
            throw new RefusalException(
                $"too few supercells: {data.Training.Length} can train and {data.Test.Length} test, "
                    + $"and training on {string.Join(", ", sizes)} was asked for.",
                "train on at least 2 and at most all of them, and test on at least 1."
            );
        if (sizes.Zip(sizes.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw new RefusalException("the training-set sizes do not rise.", "list each once, from the smallest.");
        foreach (var one in data.Training.Concat(data.Test))
        {
            model.TypesOf(one.Structure); // Refuses an element that the model lacks.
            bool hasForces = one.Forces.Length == one.Structure.Count && one.Forces.All(force => force.IsFinite);
            if (!hasForces || !double.IsFinite(one.Energy))
                throw new RefusalException(
                    "a structure lacks a finite energy, or a finite force on each atom.",
                    "leave out calculations that failed."
                );
        }
    }
}

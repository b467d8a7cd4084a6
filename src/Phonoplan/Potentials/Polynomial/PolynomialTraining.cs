using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>Ridge regression of a polynomial potential on energies and forces.</summary>
/// <remarks>Minimises Σ w² (prediction − data)² + α Σ (σ_k c_k)², where σ_k is the standard deviation of feature k over the training
/// structures. Of α = 0.001, 0.01, 0.1, 1 and 10, the one with the least weighted error on the test structures is kept.</remarks>
public static class PolynomialTraining
{
    private const double SmallestSpread = 1e-10;
    private const string Shrink = "use a smaller model: lower gtinv_maxl or the number of Gaussians.";
    private static readonly double[] Strengths = [0.001, 0.01, 0.1, 1, 10];

    /// <summary>Trains a potential.</summary>
    /// <exception cref="RefusalException">The data are too few or do not fit the model, or the model does not fit in memory.</exception>
    public static TrainingResult Train(PolynomialModel model, TrainingData data, IProgress<double>? progress = null) =>
        TrainOnGrowingSets(model, data, [data.Training.Length], progress).Single();

    /// <summary>Trains a potential on the first n training structures, for each n of a rising list. Each structure's features are computed once.</summary>
    /// <returns>The results, each worked out when it is asked for.</returns>
    /// <exception cref="RefusalException">The sizes or data do not fit, or the model does not fit in memory.</exception>
    public static IEnumerable<TrainingResult> TrainOnGrowingSets(
        PolynomialModel model,
        TrainingData data,
        ImmutableArray<int> sizes,
        IProgress<double>? progress = null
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
        var (done, total) = (0.0, sizes[^1] + NormalEquations.StructuresPerSolution * Strengths.Length * sizes.Length);
        return Grow(layout, data, sizes, work => progress?.Report((done += work) / total));
    }

    private static IEnumerable<TrainingResult> Grow(
        FeatureLayout layout,
        TrainingData data,
        ImmutableArray<int> sizes,
        Action<int> advance
    )
    {
        var energyRows = new (double[] Sums, double[] Lowest, double[] Highest)[sizes[^1]];
        Workers.For(
            energyRows.Length,
            () => new FeatureRows(layout),
            (i, rows) => energyRows[i] = rows.Energy(data.Training[i].Structure)
        );
        double[][] sums = [.. energyRows.Select(row => row.Sums)];
        double[][] spreads =
        [
            .. sizes.Select(size =>
                Enumerable.Range(0, layout.Features.Count).Select(k => Spread(sums.AsSpan(0, size), k)).ToArray()
            ),
        ];
        if (!spreads[0].Any(spread => spread > 0))
            throw new RefusalException(
                "the training structures are all alike, or have no neighbours within the cutoff.",
                "train on random displacements (--rd)."
            );
        // Columns go kind by kind, as an atom's slots do, so that a row is filled in one sweep.
        int[] features =
        [
            .. Enumerable
                .Range(0, layout.Features.Count)
                .Where(k => spreads.Any(spread => spread[k] > 0))
                .OrderBy(k => k < layout.Features.Invariants.Count ? layout.Features.Invariants[k].Kind : int.MaxValue),
        ];
        Limits.RequireDoubles(
            NormalEquations.Size(features.Length, data.Training.Max(s => s.Structure.Count))
                + 2.0 * sizes[^1] * layout.Features.Count,
            $"training {features.Length} coefficients",
            Shrink
        );

        var equations = new NormalEquations(layout, features, advance);
        for (int s = 0; s < sizes.Length; s++)
        {
            var (training, seen) = (data.Training[..sizes[s]], energyRows[..sizes[s]]);
            equations.AddForces(training[(s == 0 ? 0 : sizes[s - 1])..]);
            var entries = Enumerable.Range(0, TrainingRange.Size(layout.Model));
            double[] highest = [.. entries.Select(i => seen.Max(row => row.Highest[i]))];
            var range = new TrainingRange(
                [.. entries.Select(i => Math.Min(seen.Min(row => row.Lowest[i]), highest[i]))],
                [.. highest]
            );
            var rows = new DenseView(
                [.. seen.SelectMany(row => features.Select(k => row.Sums[k]))],
                seen.Length,
                features.Length
            );
            yield return Choose(
                equations,
                data with
                {
                    Training = training,
                },
                rows,
                [.. features.Select(k => spreads[s][k])],
                solution =>
                {
                    var coefficients = new double[layout.Features.Count];
                    for (int k = 0; k < features.Length; k++)
                        coefficients[features[k]] = solution[k];
                    return new(layout, [.. coefficients], range);
                }
            );
        }
    }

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
        NormalEquations.Weigh(
            energyRows,
            [.. data.Training.Select(s => s.Energy)],
            [.. data.Training.Select(Weight)],
            moments
        );

        (double Error, double Strength, PolynomialPotential Potential, Parity Test)? best = null;
        foreach (double strength in Strengths)
        {
            if (equations.Solve(energyRows, moments, spreads, strength) is not { } solution)
                continue;
            var potential = makePotential(solution);
            var test = Parity.Of(potential, data.Test);
            double error =
                test.Forces.Sum(f => Math.Pow(NormalEquations.ForceWeight(f.True) * (f.Predicted - f.True), 2))
                + test.Data.Zip(test.Predictions, (one, prediction) =>
                        Math.Pow(Weight(one) * (prediction.Energy - one.Energy), 2)
                    )
                    .Sum();
            if (best is null || error < best.Value.Error)
                best = (error, strength, potential, test);
        }
        return best is { } chosen
            ? new(chosen.Potential, chosen.Strength, Parity.Of(chosen.Potential, data.Training), chosen.Test)
            : throw new RefusalException(
                "the regression is singular at every ridge strength: the training structures are too few or too alike.",
                "add supercells with random displacements of 0.03 Å or more, or use a smaller model."
            );
    }

    /// <summary>Structures count for less the farther their energy per atom lies above the lowest in training.</summary>
    private static double EnergyWeight(double perAtom, double lowest) =>
        perAtom > 0 ? 0.1
        : perAtom > lowest / 2 ? 0.3
        : perAtom > 0.75 * lowest ? 0.5
        : 1;

    private static double Spread(ReadOnlySpan<double[]> rows, int column)
    {
        double mean = 0,
            squares = 0;
        foreach (var row in rows)
            mean += row[column] / rows.Length;
        foreach (var row in rows)
            squares += (row[column] - mean) * (row[column] - mean);
        return Math.Sqrt(squares / rows.Length) is var spread and >= SmallestSpread ? spread : 0;
    }

    private static void RequireUsable(PolynomialModel model, TrainingData data, ImmutableArray<int> sizes)
    {
        if (sizes.IsEmpty || sizes[0] < 2 || sizes[^1] > data.Training.Length || data.Test.IsEmpty)
            throw new RefusalException(
                $"too few supercells: {data.Training.Length} can train and {data.Test.Length} test, and training on {string.Join(", ", sizes)} was asked for.",
                "train on at least 2 and at most all of them, and test on at least 1."
            );
        if (sizes.Zip(sizes.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw new RefusalException("the training-set sizes do not rise.", "list each once, from the smallest.");
        foreach (var one in data.Training.Concat(data.Test))
        {
            model.TypesOf(one.Structure);
            if (
                one.Forces.Length != one.Structure.Count
                || !double.IsFinite(one.Energy)
                || !one.Forces.All(force => force.IsFinite)
            )
                throw new RefusalException(
                    "a structure lacks a finite energy, or a finite force on each atom.",
                    "leave out calculations that failed."
                );
        }
    }
}

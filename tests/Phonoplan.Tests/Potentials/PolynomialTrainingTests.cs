using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Tests.Potentials;

public sealed class PolynomialTrainingTests
{
    private static readonly Crystal Silicon = Structures.Silicon();
    private static readonly DisplacementSet Dataset = Labelled(30, seed: 1, distance: 0.02, most: 0.15);

    private static readonly PolynomialModel Model = PolynomialModel.For(Silicon) with
    {
        Cutoff = 3.5,
        MaxDegrees = [3, 2],
        RadialFunctions = PolynomialModel.Gaussians([1], [1.5, 2.5, 3.5]),
    };

    private static readonly Lazy<TrainingResult> Trained = new(() =>
        PolynomialTraining.Train(Model, TrainingData.Split(Silicon, Dataset))
    );

    [Test]
    public void StillingerWeberForces_AreLearnt()
    {
        var test = Trained.Value.Test;
        Assert.That((Trained.Value.Training.Data.Length, test.Data.Length), Is.EqualTo((27, 3)));
        Assert.That(test.ForceError, Is.LessThan(0.003 * test.Forces.Select(f => f.True).RootMeanSquare()));
        Assert.That(test.EnergyError, Is.LessThan(1e-4));
    }

    [Test]
    public void Coefficients_SolveTheWeightedRidgeProblem()
    {
        var (result, data) = (Trained.Value, Trained.Value.Training.Data);
        var (layout, rows, targets) = (result.Potential.Layout, new List<double[]>(), new List<double>());
        double[][] sums = [.. data.Select(one => new FeatureRows(layout).Energy(one.Structure).Sums)];
        foreach (var (one, sum) in data.Zip(sums))
        {
            var derivatives = DenseView.Zeros(3 * Silicon.Count, sum.Length);
            new FeatureRows(layout).Forces(one.Structure, layout.Elements, derivatives);
            foreach (
                var (row, force) in derivatives.Data.Chunk(sum.Length).Zip(one.Forces.SelectMany(f => f.ToArray()))
            )
                Add(row, force, Math.Min(1, 1 / Math.Abs(force)));
            Add(sum, one.Energy, 1);
        }
        for (int k = 0; k < sums[0].Length; k++)
            Add(
                [.. sums[0].Select((_, j) => j == k ? sums.Select(sum => sum[k]).PopulationStandardDeviation() : 0)],
                0,
                Math.Sqrt(result.RidgeStrength)
            );

        // QR never squares the condition number. The two solutions then agree in what they predict, if not in every digit.
        var a = Matrix<double>.Build.DenseOfRowArrays(rows);
        var difference =
            a
            * (
                a.QR().Solve(Vector<double>.Build.DenseOfEnumerable(targets))
                - Vector<double>.Build.DenseOfEnumerable(result.Potential.Coefficients)
            );
        Assert.That(difference.AbsoluteMaximum(), Is.LessThan(1e-5));

        void Add(double[] row, double target, double weight)
        {
            rows.Add([.. row.Select(x => weight * x)]);
            targets.Add(weight * target);
        }
    }

    [Test]
    public void GrowingSets_GiveWhatSeparateTrainingsGive()
    {
        var results = PolynomialTraining
            .TrainOnGrowingSets(Model, TrainingData.Split(Silicon, Dataset), [6, 27])
            .ToArray();
        var small = PolynomialTraining.Train(Model, TrainingData.Split(Silicon, Dataset, 6, 3));
        // The sums are taken in another order, and the system is ill-conditioned.
        Assert.That(
            results[0].Test.Forces.Select(f => f.Predicted),
            Is.EqualTo(small.Test.Forces.Select(f => f.Predicted)).Within(1e-5)
        );
        Assert.That(
            results[1].Test.Forces.Select(f => f.Predicted),
            Is.EqualTo(Trained.Value.Test.Forces.Select(f => f.Predicted)).Within(1e-5)
        );
    }

    [Test]
    public void Training_ReportsAndStops()
    {
        var data = TrainingData.Split(Silicon, Dataset, 6, 3);
        Watched.AssertReportsAndStops((progress, token) => PolynomialTraining.Train(Model, data, progress, token));
    }

    [Test]
    public void Training_DoesNotDependOnTheThreadCount() =>
        Assert.That(
            Task.Run(() =>
            {
                Workers.Count = 30;
                return PolynomialTraining.Train(Model, TrainingData.Split(Silicon, Dataset)).Potential.Coefficients;
            }).Result,
            Is.EqualTo(Trained.Value.Potential.Coefficients)
        );

    [Test]
    public void Extrapolation_FlagsOnlyWhatTrainingDidNotCover()
    {
        var potential = Trained.Value.Potential;
        Assert.That(potential.Predict(Silicon).Extrapolation, Is.Zero);
        Assert.That(
            potential.Predict(Silicon, Labelled(20, seed: 2, 0.02, 0.15)).Select(p => p.Extrapolation),
            Is.All.LessThan(TrainingRange.Tolerated)
        );
        Assert.That(
            potential.Predict(Silicon, Labelled(3, seed: 2, 0.4, 0.4)).Select(p => p.Extrapolation),
            Is.All.GreaterThan(TrainingRange.Tolerated)
        );
        Assert.That(
            potential.Predict(Structures.Silicon(a: 4.9)).Extrapolation,
            Is.GreaterThan(TrainingRange.Tolerated)
        );
    }

    [Test]
    public void DatasetWithoutEnergies_IsRefused() =>
        Assert.That(
            () =>
                TrainingData.Split(
                    Silicon,
                    Dataset with
                    {
                        Cells = [.. Dataset.Cells.Select(cell => cell with { Energy = null })],
                    }
                ),
            Throws.TypeOf<RefusalException>().With.Message.Contains("lacks the supercell energies")
        );

    [TestCase(2, null, null)]
    [TestCase(30, 28, 3)]
    [TestCase(30, 30, null)]
    [TestCase(30, null, 29)]
    public void TooFewSupercells_AreRefused(int count, int? training, int? test) =>
        Assert.That(
            () => TrainingData.Split(Silicon, Dataset with { Cells = Dataset.Cells[..count] }, training, test),
            Throws.TypeOf<RefusalException>().With.Message.Contains("too few supercells")
        );

    [Test]
    public void ModelTooLargeForMemory_IsRefusedBeforeAnyWork() =>
        Assert.That(
            () =>
                PolynomialTraining.Train(
                    PolynomialModel.For(Silicon) with
                    {
                        Factors = ProductFactors.All,
                    },
                    TrainingData.Split(Silicon, Dataset)
                ),
            Throws.TypeOf<RefusalException>().With.Message.Contains("training 256685 coefficients")
        );

    private static DisplacementSet Labelled(int count, int seed, double distance, double most) =>
        ((IForceModel)StillingerWeber.Silicon).Evaluate(
            Silicon,
            RandomDisplacements.Generate(Silicon.Count, new(count, seed, distance, MaxDistance: most))
        );
}

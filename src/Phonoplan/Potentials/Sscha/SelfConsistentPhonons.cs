using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Potentials.Sscha;

/// <summary>
/// Temperature-dependent force constants in the stochastic self-consistent harmonic approximation (SSCHA).
/// </summary>
/// <remarks>
/// Solves Φ = ⟨∂²V/∂u∂u⟩_Φ at fixed mean positions. Over a Gaussian ensemble that mean is the least-squares fit of −Φu
/// to the forces (van Roekeghem et al., Comput. Phys. Commun. 263, 107945, 2021). Plus-minus pairs cancel the odd terms
/// of V exactly.
/// </remarks>
public static class SelfConsistentPhonons
{
    /// <summary>Iterates from some force constants, usually the harmonic ones.</summary>
    /// <param name="model">Any source of forces.</param>
    /// <param name="start">The first guess. It may have imaginary modes.</param>
    /// <param name="symmetry">The symmetry of the supercell.</param>
    /// <param name="options">The temperature and the effort.</param>
    /// <returns>The iterations, each worked out when it is asked for. The last holds the result.</returns>
    /// <exception cref="RefusalException">The supercells are too few to determine the constants.</exception>
    public static IEnumerable<SschaIteration> Iterate(
        IForceModel model,
        HarmonicConstants start,
        CrystalSymmetry symmetry,
        SschaOptions options
    ) => Iterate(model, start, symmetry, options, (_, _, compute) => compute());

    /// <summary>Iterates in a calculation that reports its progress and can be cancelled within an iteration.</summary>
    /// <remarks>The model gets the supercells in batches. The progress is their share of all iterations.</remarks>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IEnumerable<SschaIteration> Iterate(
        IForceModel model,
        HarmonicConstants start,
        CrystalSymmetry symmetry,
        SschaOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var watch = new Watch(progress, cancellation);
        var watched = new WatchedModel(model, watch);
        return Iterate(watched, start, symmetry, options, (number, _, compute) =>
        {
            watched.Watch = watch.Part((number - 1.0) / options.Iterations, (double)number / options.Iterations);
            return compute();
        });
    }

    /// <summary>
    /// The same, with samples that may be those of an earlier run. The result is the same bit for bit.
    /// </summary>
    internal static IEnumerable<SschaIteration> Iterate(
        IForceModel model,
        HarmonicConstants start,
        CrystalSymmetry symmetry,
        SschaOptions options,
        SschaSampleSource samples
    )
    {
        if (options is not { Iterations: >= 1, Supercells: >= 4 })
            throw new RefusalException(
                "SSCHA needs at least 1 iteration and 4 supercells.",
                "ask for more; 10 and 1000 are usual."
            );
        return Run(model, start, symmetry, options, samples);
    }

    private static IEnumerable<SschaIteration> Run(
        IForceModel model,
        HarmonicConstants constants,
        CrystalSymmetry symmetry,
        SschaOptions options,
        SschaSampleSource samples
    )
    {
        var cells = constants.Cells;
        var random = new Random(options.Seed);
        int pairs = options.Supercells - options.Supercells / 2;
        int reversals = 0;
        double? restEnergy = model.Evaluate(cells.Supercell).Energy;
        var lastStep = new double[constants.Compact.Length];

        SschaSample Sample(DisplacementSet drawn, double[] harmonicEnergies)
        {
            var opposites = drawn.Cells.Select(cell =>
                DisplacedCell.FromVectors(cell.Moves.Select(move => -move.Vector))
            );
            var data = model.Evaluate(cells.Supercell, drawn with { Cells = [.. drawn.Cells, .. opposites] });
            var fit = ForceConstantFit.Harmonic(cells, symmetry, data).Harmonic;
            if (restEnergy is not { } rest || !data.HasEnergies)
                return new(fit, null, null);

            double PairEnergy(int pair) =>
                (data.Cells[pair].Energy!.Value + data.Cells[pairs + pair].Energy!.Value) / 2;
            double[] excess =
            [
                .. harmonicEnergies.Select((harmonic, pair) => (PairEnergy(pair) - rest - harmonic) / cells.CellCount),
            ];
            return new(fit, excess.Mean(), excess.StandardDeviation() / Math.Sqrt(pairs));
        }

        for (int number = 1; number <= options.Iterations; number++)
        {
            // A stored sample is drawn again too, which brings the random numbers to where they were.
            var ensemble = new ThermalSampler(constants, options.Temperature);
            var (drawn, harmonicEnergies) = ensemble.DrawWithEnergies(pairs, random);
            var sample = samples(number, constants, () => Sample(drawn, harmonicEnergies));

            // Kesten's rule: each time the correction turns back, later ones shrink.
            // That damps oscillation and averages noise.
            var step = new double[lastStep.Length];
            var next = new double[lastStep.Length];
            TensorPrimitives.Subtract(sample.Fit.Compact, constants.Compact, step);
            if (TensorPrimitives.Dot<double>(step, lastStep) < 0)
                reversals++;
            TensorPrimitives.MultiplyAdd(step, 1.0 / (1 + reversals), constants.Compact, next);
            constants = new(cells, next);
            lastStep = step;

            double change = TensorPrimitives.Norm<double>(step) / TensorPrimitives.Norm(sample.Fit.Compact);
            yield return new(
                constants,
                change,
                ensemble.FreeEnergy / cells.CellCount,
                sample.AnharmonicEnergy,
                sample.StandardError,
                ensemble.ImaginaryModes
            );
        }
    }
}

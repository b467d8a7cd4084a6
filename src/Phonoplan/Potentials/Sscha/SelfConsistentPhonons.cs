using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Symmetry;

namespace Phonoplan.Potentials.Sscha;

/// <summary>How the self-consistent force constants are sought.</summary>
/// <param name="Temperature">In K.</param>
/// <param name="Iterations">The number of iterations.</param>
/// <param name="Supercells">Supercells in each iteration, rounded up to whole plus-minus pairs; at least 4.</param>
/// <param name="Seed">The same seed gives the same result.</param>
public sealed record SschaOptions(double Temperature = 300, int Iterations = 10, int Supercells = 1000, int Seed = 0);

/// <summary>The outcome of one iteration. The energies belong to the constants from which it drew, those of the iteration before.</summary>
/// <param name="Constants">The updated force constants.</param>
/// <param name="Change">|Φ_fit − Φ|/|Φ_fit|, which at convergence is sampling noise.</param>
/// <param name="HarmonicFreeEnergy">The free energy of the supercell's modes, in eV per primitive cell.</param>
/// <param name="AnharmonicEnergy">⟨V − V₀ − ½ uΦu⟩, in eV per primitive cell; null if the force source gives no energies.</param>
/// <param name="StandardError">The sampling error of that mean.</param>
/// <param name="ImaginaryModes">The modes that were drawn with |ω|.</param>
public sealed record SschaIteration(
    HarmonicConstants Constants,
    double Change,
    double HarmonicFreeEnergy,
    double? AnharmonicEnergy,
    double? StandardError,
    int ImaginaryModes
)
{
    /// <summary>The variational free energy relative to the static lattice, in eV per primitive cell.</summary>
    public double? FreeEnergy => HarmonicFreeEnergy + AnharmonicEnergy;
}

/// <summary>Temperature-dependent force constants in the stochastic self-consistent harmonic approximation (SSCHA).</summary>
/// <remarks>Solves Φ = ⟨∂²V/∂u∂u⟩_Φ at fixed mean positions. Over a Gaussian ensemble that mean is the least-squares fit of −Φu to the
/// forces (van Roekeghem et al., Comput. Phys. Commun. 263, 107945, 2021). Plus-minus pairs cancel the odd terms of V exactly.</remarks>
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

            yield return new(
                constants,
                TensorPrimitives.Norm<double>(step) / TensorPrimitives.Norm(sample.Fit.Compact),
                ensemble.FreeEnergy / cells.CellCount,
                sample.AnharmonicEnergy,
                sample.StandardError,
                ensemble.ImaginaryModes
            );
        }
    }
}

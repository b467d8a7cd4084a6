using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>The force constants of second and third order of one supercell, symmetrised and ready for use.</summary>
/// <remarks>The symmetry is found from the cells, with their tolerance.</remarks>
public sealed class ForceConstantSet
{
    // The share of the progress that is given to the forces of a model.
    private const double ShareOfForces = 0.8;

    private ForceConstantSet(HarmonicConstants harmonic, CubicConstants cubic)
    {
        Harmonic = harmonic;
        Cubic = cubic;
    }

    /// <summary>The second-order constants.</summary>
    public HarmonicConstants Harmonic { get; }

    /// <summary>The third-order constants.</summary>
    public CubicConstants Cubic { get; }

    /// <summary>Displaces pairs of atoms by 0.03 Å, asks a model for the forces and takes finite differences.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="model">The source of the forces.</param>
    /// <param name="cubicCutoff">If given, the third order vanishes for atoms this far apart (Å) or more.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public static ForceConstantSet FromModel(
        CellSet cells,
        IForceModel model,
        double? cubicCutoff = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var watch = new Watch(progress, cancellation);
        watch.Reach(0);
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        var pairs = PairDisplacements.Generate(cells, symmetry).Within(cells, cubicCutoff);
        var data = new WatchedModel(model, watch.Part(0, ShareOfForces)).Evaluate(cells.Supercell, pairs);
        return FromPairs(cells, symmetry, data, cubicCutoff, watch.Part(ShareOfForces, 1));
    }

    /// <summary>Takes finite differences of displaced pairs, and fits displacements of any other kind.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="data">Displacements of their supercell, with forces.</param>
    /// <param name="cubicCutoff">If given, the third order vanishes for atoms this far apart (Å) or more.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="RefusalException">
    /// The data are of another supercell, or cannot determine both orders.
    /// </exception>
    public static ForceConstantSet FromForces(
        CellSet cells,
        DisplacementSet data,
        double? cubicCutoff = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        if (data.HasPairs())
            return FromPairs(cells, symmetry, data, cubicCutoff, new(progress, cancellation));
        var fit = ForceConstantFit.HarmonicAndCubic(cells, symmetry, data, cubicCutoff, null, progress, cancellation);
        return new(fit.Harmonic, fit.Cubic!);
    }

    private static ForceConstantSet FromPairs(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cutoff,
        Watch watch
    )
    {
        var raw = FiniteDifferences.Cubic(cells, symmetry, data, cutoff, watch.Part(0, 0.5));
        var harmonic = FiniteDifferences.Harmonic(cells, symmetry, data).Symmetrise();

        // The plain symmetrisation would spread its correction beyond a cutoff.
        var cubic = cutoff is null ? raw.Symmetrise() : raw.Project(symmetry, cutoff);
        watch.Reach(1);
        return new(harmonic, cubic);
    }
}

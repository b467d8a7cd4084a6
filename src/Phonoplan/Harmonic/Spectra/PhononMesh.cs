using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>
/// The modes of a crystal on the irreducible points of a grid: the source of every average over the Brillouin zone.
/// </summary>
/// <remarks>
/// Nothing is solved until it is needed. A small mesh is then kept; a large one is streamed, and solved anew for each
/// use.
/// </remarks>
public sealed class PhononMesh
{
    // In doubles: 64 MB are kept, and a stream comes in blocks of 4 MB.
    private const double MostKept = 8e6;
    private const double BlockLength = 5e5;

    private readonly Lazy<Modes> modes;
    private readonly ModeOptions options;

    /// <summary>Reduces the grid.</summary>
    /// <param name="dynamical">The crystal's dynamical matrix.</param>
    /// <param name="grid">A grid on the lattice of its primitive cell.</param>
    /// <param name="symmetry">The symmetry of the primitive cell; null to use no rotations. Those that the
    /// dynamical matrix lacks are left out.</param>
    /// <param name="timeReversal">Whether q and −q count as one point.</param>
    /// <param name="options">
    /// What <see cref="Modes"/> holds besides frequencies. No other property depends on it, except through the
    /// direction at Γ.
    /// </param>
    /// <exception cref="ArgumentException">The grid or the symmetry belongs to another cell.</exception>
    public PhononMesh(
        DynamicalMatrix dynamical,
        QGrid grid,
        CrystalSymmetry? symmetry = null,
        bool timeReversal = true,
        ModeOptions? options = null
    )
    {
        grid.RequireOn(dynamical.Primitive.Lattice, nameof(grid));
        symmetry?.RequireOf(dynamical.Primitive, "primitive cell", nameof(symmetry));
        Dynamical = dynamical;
        Symmetry = symmetry;
        TimeReversal = timeReversal;
        this.options = options ?? new();
        var rotations = symmetry is null ? [] : MatrixSymmetry.Rotations(dynamical, symmetry);
        Points = grid.Reduce(rotations, timeReversal);
        modes = new(() => Dynamical.Solve(Points.QPoints(0, Points.Count), this.options, Points.Count, Cancellation));
    }

    /// <summary>A Γ-centred mesh on the primitive cell of a dynamical matrix, reduced by its symmetry.</summary>
    /// <param name="dynamical">The crystal's dynamical matrix.</param>
    /// <param name="divisions">The number of points along each reciprocal vector of the primitive cell.</param>
    /// <exception cref="RefusalException">A division is not positive, or there are too many points.</exception>
    public PhononMesh(DynamicalMatrix dynamical, Int3 divisions)
        : this(dynamical, QGrid.GammaCentred(dynamical.Primitive.Lattice, divisions), dynamical.Symmetry) { }

    /// <summary>The dynamical matrix.</summary>
    public DynamicalMatrix Dynamical { get; }

    /// <summary>The whole grid.</summary>
    public QGrid Grid => Points.Grid;

    /// <summary>The irreducible points and their weights.</summary>
    public ReducedGrid Points { get; }

    /// <summary>The modes at all irreducible points, held at once.</summary>
    /// <exception cref="RefusalException">They do not fit in memory; <see cref="Blocks"/> always does.</exception>
    public Modes Modes => modes.Value;

    /// <summary>Told the share of points done, in each pass over a mesh that is solved in several blocks.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops whatever is computed from this mesh, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal CrystalSymmetry? Symmetry { get; }

    internal bool TimeReversal { get; }

    /// <summary>A Γ-centred mesh that keeps the point group, with about length × |b| points along each b.</summary>
    /// <param name="dynamical">The crystal's dynamical matrix.</param>
    /// <param name="length">In Å. The grid is that of <see cref="QGrid.ByLength"/>.</param>
    /// <param name="progress">As <see cref="Progress"/>.</param>
    /// <param name="cancellation">As <see cref="Cancellation"/>.</param>
    /// <exception cref="RefusalException">The length is not positive, or there are too many points.</exception>
    public static PhononMesh ByLength(
        DynamicalMatrix dynamical,
        double length,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var cells = dynamical.Constants.Cells;
        var conventional = SpaceGroup.Find(cells.Primitive, cells.Tolerance).ConventionalMatrix.Round();
        var grid = QGrid.ByLength(cells.Primitive.Lattice, length, dynamical.Symmetry.Rotations, conventional);
        return new(dynamical, grid, dynamical.Symmetry) { Progress = progress, Cancellation = cancellation };
    }

    /// <summary>
    /// The same modes in consecutive runs of points, each with the index of its first irreducible point.
    /// </summary>
    public IEnumerable<(int Start, Modes Modes)> Blocks()
    {
        Cancellation.ThrowIfCancellationRequested();
        bool isKept = modes.IsValueCreated || Points.Count * DoublesPerPoint(options) <= MostKept;
        return isKept ? [(0, Modes)] : Stream(Points, options);
    }

    /// <summary>Solves the points block by block, with eigenvectors.</summary>
    internal IEnumerable<(int Start, Modes Modes)> StreamVectors() =>
        Stream(Points, new() { Eigenvectors = true, GammaDirection = options.GammaDirection });

    private IEnumerable<(int Start, Modes Modes)> Stream(ReducedGrid points, ModeOptions wanted)
    {
        // Whole batches for every thread, even when one batch is a large block.
        int round = MatrixBatch.WidthFor(Dynamical.BandCount, points.Count) * Workers.Count;
        int length = round * (int)Math.Ceiling(BlockLength / (round * DoublesPerPoint(wanted)));
        for (int start = 0; start < points.Count; start += length)
        {
            int count = Math.Min(length, points.Count - start);
            yield return (start, Dynamical.Solve(points.QPoints(start, count), wanted, points.Count, Cancellation));
            if (count < points.Count)
                Progress?.Report((double)(start + count) / points.Count);
        }
    }

    private double DoublesPerPoint(ModeOptions wanted)
    {
        int perEigenvector = wanted.Eigenvectors ? 2 * Dynamical.BandCount : 0;
        int perVelocity = wanted.Velocities ? 3 : 0;
        return 3 + Dynamical.BandCount * (1.0 + perEigenvector + perVelocity);
    }
}

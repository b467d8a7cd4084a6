using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Fills a table of modes, batch by batch. One instance serves one thread.</summary>
internal sealed class ModeSolver
{
    private readonly Modes modes;
    private readonly MatrixBatch batch;
    private readonly Vec3? gammaDirection;
    private readonly double factor;
    private readonly GroupVelocities? velocities;
    private readonly Complex[] vectors;

    private ModeSolver(MatrixTerms terms, double factor, ModeOptions options, Modes modes, int width)
    {
        this.modes = modes;
        this.factor = factor;
        gammaDirection = options.GammaDirection;
        batch = MatrixBatch.Create(terms, width, options.Eigenvectors || options.Velocities);
        if (options.Velocities)
            velocities = new(terms.Primitive.Lattice, modes.BandCount, width, factor, options);
        vectors = new Complex[
            options.Velocities && !options.Eigenvectors ? width * modes.BandCount * modes.BandCount : 0
        ];
    }

    /// <summary>Solves every point on all threads, with frequencies of factor × √eigenvalue.</summary>
    public static Modes Solve(
        MatrixTerms terms,
        double factor,
        ImmutableArray<Vec3> points,
        ModeOptions options,
        int width,
        CancellationToken cancellation
    )
    {
        int size = 3 * terms.Primitive.Count;
        Limits.RequireDoubles(
            (options.Velocities ? 18.0 : 4) * size * size * width * Math.Min(Workers.Count, points.Length),
            $"dynamical matrices of {size} bands",
            "use a smaller primitive cell, or fewer threads."
        );
        var modes = new Modes(points, size, options);
        int item = width * Math.Max(1, 1000 / (size * size));
        Workers.For(
            (points.Length + item - 1) / item,
            () => new ModeSolver(terms, factor, options, modes, width),
            (n, solver) =>
            {
                cancellation.ThrowIfCancellationRequested();
                for (int start = n * item; start < Math.Min((n + 1) * item, points.Length); start += width)
                    solver.SolveBatch(start, Math.Min(width, points.Length - start));
            }
        );
        return modes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveBatch(int start, int count)
    {
        int size = modes.BandCount;
        int square = size * size;
        int width = batch.Width;
        batch.Load(modes.QPoints.AsSpan(start, count), gammaDirection);
        batch.Build();
        batch.Diagonalise();
        var eigenvalues = batch.Eigen.Values;
        var frequencies = modes.FrequencyTable.AsSpan(start * size, count * size);
        for (int lane = 0; lane < count; lane++)
        for (int band = 0; band < size; band++)
        {
            double eigenvalue = eigenvalues[band * width + lane];
            frequencies[lane * size + band] = Math.CopySign(factor * Math.Sqrt(Math.Abs(eigenvalue)), eigenvalue);
        }

        if (!modes.HasEigenvectors && velocities is null)
            return;
        var found = modes.HasEigenvectors ? modes.VectorTable.AsSpan(start * square, count * square) : vectors;
        for (int lane = 0; lane < count; lane++)
            batch.GetVectors(lane, found.Slice(lane * square, square));
        velocities?.Find(batch, modes, start, count, found);
    }
}

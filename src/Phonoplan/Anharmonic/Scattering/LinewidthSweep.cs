using System.Runtime.CompilerServices;
using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>One pass over the triplets of some q-points, which gives their linewidths at all temperatures.</summary>
/// <remarks>
/// Γ = (18π/h²) Σ |Φ|² [(n₁ + n₂ + 1) δ(ν − ν₁ − ν₂) + (n₁ − n₂)(δ(ν + ν₁ − ν₂) − δ(ν − ν₁ + ν₂))] is linear in the
/// occupations. The pass gathers the coefficient of each irreducible mode's occupation, and temperatures enter only at
/// its end. An item of work is eight bands of one point, which one thread sums in a fixed order.
/// </remarks>
internal sealed unsafe class LinewidthSweep(ThreePhonons phonons, ScatteringConditions conditions, SweepExtras extras)
{
    private const int Lanes = InteractionKernel.Lanes;

    private readonly ScatteringMesh mesh = phonons.Mesh;
    private readonly int bands = phonons.Mesh.Bands;
    private readonly int temperatures = conditions.Temperatures.Length;

    // For each channel, the factors of n₁, n₂ and 1, padded to four.
    private static ReadOnlySpan<double> Signs => [1, 1, 1, 0, 1, -1, 0, 0, -1, 1, 0, 0];

    /// <summary>Stops the pass before its next item of work.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// The only bands that are wanted, from 0; null for all. The results of the others are not to be used.
    /// </summary>
    public int[]? WantedBands { get; init; }

    /// <summary>The bytes of the collision rows of one point at one temperature.</summary>
    public static double RowBytes(ScatteringMesh mesh) =>
        9.0 * sizeof(double) * mesh.Bands * mesh.Bands * mesh.Points.Length;

    /// <summary>The bytes that the pass needs, with its results.</summary>
    public double Bytes(int points)
    {
        double modes = (double)mesh.Points.Length * bands;
        double rows = extras.HasFlag(SweepExtras.CollisionRows) ? temperatures * RowBytes(mesh) : 0;
        double coefficients = 16 * Lanes * modes;
        double triplets = 16.0 * mesh.Count;
        double perThread = InteractionKernel.Bytes(phonons.Terms) + coefficients + triplets + rows * Lanes / bands;
        double occupations = 16 * modes * temperatures;
        double perPoint = rows + 32.0 * temperatures * bands;
        return Workers.Count * perThread + occupations + points * perPoint;
    }

    public void RequireMemory(int points) =>
        Limits.RequireMemory(
            Bytes(points),
            "the scattering on this mesh",
            "use a coarser mesh, fewer temperatures or fewer threads, or compute the grid points in parts.",
            [Remedy.ChosenGridPoints]
        );

    /// <param name="points">The q-points.</param>
    /// <param name="finished">
    /// Told of each point as it is finished, with its place in the list, on the thread that finished it.
    /// </param>
    public Linewidths[] Run(IReadOnlyList<Vec3> points, Action<int, Linewidths>? finished = null)
    {
        conditions.Validate();
        RequireMemory(points.Count);
        int blocks = InteractionKernel.BlocksOf(bands);
        var results = new Linewidths[points.Count];
        var sums = new Lazy<PointSums>?[points.Count];
        for (int p = 0; p < points.Count; p++)
            sums[p] = Start(points[p], blocks);
        var occupations = mesh.Modes.Tabulate(conditions, conditions.Occupation);
        var fluctuations = extras.HasFlag(SweepExtras.CollisionRows)
            ? mesh.Modes.Tabulate(conditions, conditions.Fluctuation)
            : null;
        Workers.For(
            points.Count * blocks,
            () => new Scratch(phonons, conditions, fluctuations),
            (item, scratch) =>
            {
                Cancellation.ThrowIfCancellationRequested();
                int p = item / blocks;
                int firstBand = item % blocks * Lanes;
                var point = sums[p]!.Value;
                if (IsWanted(point, firstBand))
                    SumBlock(point, firstBand, scratch, occupations);
                if (Interlocked.Decrement(ref point.BlocksLeft) > 0)
                    return;
                results[p] = Finish(points[p], point);
                sums[p] = null;
                finished?.Invoke(p, results[p]);
            }
        );
        return results;
    }

    // Adds the rate of each process to the coefficients of the two occupations and of the constant term.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(Triplets triplets, Scratch scratch, double* coefficients, int modes, double* means)
    {
        int bands = triplets.First.Bands;
        var finder = scratch.Finder;
        int secondClasses = triplets.Second == triplets.First ? 0 : triplets.First.ClassCount;
        double* passing = scratch.Rows is null ? null : scratch.Rows.Passing;
        for (int t = 0; t < triplets.Count; t++)
        {
            int first = triplets.FirstPoints[t];
            int second = triplets.SecondPoints[t];
            int weight = triplets.Weights[t];
            finder.Search(triplets.First, first, triplets.Second, second);
            var found = finder.Found;
            if (found.IsEmpty && means is null)
                continue;
            double* strengths = scratch.Kernel.Strengths(t);
            double* part = coefficients + (triplets.IsNormal(t) ? 0 : (modes + 1) * Lanes);
            double* of1 = part + triplets.First.ClassOf(first) * bands * Lanes;
            double* of2 = part + (secondClasses + triplets.Second.ClassOf(second)) * bands * Lanes;
            double* constant = part + modes * Lanes;
            var deltas = finder.Weights;
            for (int r = 0; r < found.Length; r++)
            {
                var (b1, b2, lane, channel) = found[r];
                int at = (b1 * bands + b2) * Lanes + lane;
                double rate = weight * deltas[r] * strengths[at];
                var signs = Signs.Slice(4 * (int)channel, 3);
                of1[b1 * Lanes + lane] += signs[0] * rate;
                of2[b2 * Lanes + lane] += signs[1] * rate;
                constant[lane] += signs[2] * rate;
                if (passing is not null)
                    passing[at] += rate;
            }

            if (!found.IsEmpty)
                scratch.Rows?.Add(first, second);
            if (means is null)
                continue;
            for (int at = 0; at < bands * bands * Lanes; at++)
                means[at % Lanes] += weight * strengths[at];
        }
    }

    private Lazy<PointSums> Start(Vec3 q, int blocks) =>
        new(() =>
            new(mesh.TripletsAt(q), temperatures * bands)
            {
                BlocksLeft = blocks,
                Rows = extras.HasFlag(SweepExtras.CollisionRows)
                    ? [.. conditions.Temperatures.Select(_ => new double[(int)(RowBytes(mesh) / sizeof(double))])]
                    : null,
            }
        );

    // A band gets the mean of its degenerate set, which may reach into the next block.
    private bool IsWanted(PointSums point, int firstBand) =>
        WantedBands is null
        || WantedBands
            .Select(band => point.Triplets.Origin.DegenerateSet(0, band))
            .Any(set => set.Start < firstBand + Lanes && set.End > firstBand);

    // Off the mesh, the modes of the shifted mesh follow those of the mesh itself.
    private double[][] Occupations(Triplets triplets, double[][] onMesh)
    {
        if (triplets.Second == triplets.First)
            return onMesh;
        var shifted = triplets.Second.Tabulate(conditions, conditions.Occupation);
        return [.. onMesh.Zip(shifted, (first, second) => first.Concat(second).ToArray())];
    }

    private void SumBlock(PointSums point, int firstBand, Scratch scratch, double[][] onMesh)
    {
        var triplets = point.Triplets;
        var occupations = Occupations(triplets, onMesh);
        int count = Math.Min(Lanes, bands - firstBand);
        int modes = occupations[0].Length;
        var means = new double[Lanes];
        if (scratch.Coefficients.Length != 2 * (modes + 1) * Lanes)
            scratch.Coefficients = new double[2 * (modes + 1) * Lanes];
        else
            Array.Clear(scratch.Coefficients);
        scratch.Finder.Aim(triplets.Origin.ActiveFrequencies(0).AsSpan(firstBand, count));
        scratch.Kernel.Begin(triplets, firstBand);
        fixed (double* coefficients = scratch.Coefficients)
        fixed (double* mean = means)
            Gather(triplets, scratch, coefficients, modes, extras.HasFlag(SweepExtras.MeanStrengths) ? mean : null);

        var ofUmklapp = scratch.Coefficients.AsSpan((modes + 1) * Lanes);
        for (int t = 0; t < temperatures; t++)
        {
            Evaluate(scratch.Coefficients, occupations[t], point.Normal.AsSpan(t * bands + firstBand, count));
            Evaluate(ofUmklapp, occupations[t], point.Umklapp.AsSpan(t * bands + firstBand, count));
        }

        double processes = ThreePhonons.OrdersSquared * mesh.Count * bands * bands;
        for (int lane = 0; lane < count; lane++)
            point.Means[firstBand + lane] = phonons.ConstantStrength ?? means[lane] / processes;
        scratch.Rows?.MoveTo(point.Rows!, firstBand, phonons.RateFactor);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(ReadOnlySpan<double> coefficients, double[] occupations, Span<double> widths)
    {
        for (int mode = 0; mode < occupations.Length; mode++)
        for (int lane = 0; lane < widths.Length; lane++)
            widths[lane] += occupations[mode] * coefficients[mode * Lanes + lane];
        for (int lane = 0; lane < widths.Length; lane++)
        {
            double spontaneous = conditions.Spontaneous * coefficients[occupations.Length * Lanes + lane];
            widths[lane] = phonons.RateFactor * (widths[lane] + spontaneous);
        }
    }

    private Linewidths Finish(Vec3 q, PointSums point)
    {
        var origin = point.Triplets.Origin;
        var total = point.Umklapp;
        for (int i = 0; i < total.Length; i++)
            total[i] += point.Normal[i];
        origin.Average(0, total, 1);
        origin.Average(0, point.Normal, 1);
        origin.Average(0, point.Means, 1);

        // The rows of a degenerate set may be merged from runs that chose other bases. Only their mean is ever used.
        if (WantedBands is not null)
            foreach (double[] rows in point.Rows ?? [])
                origin.Average(0, rows, rows.Length / bands);
        return new(q, conditions, [.. origin.Frequencies(0)], [.. total])
        {
            Normal = [.. point.Normal],
            MeanStrengths = extras.HasFlag(SweepExtras.MeanStrengths) ? [.. point.Means] : null,
            CollisionRows = point.Rows,
        };
    }

    private sealed class PointSums(Triplets triplets, int size)
    {
        public int BlocksLeft;

        public Triplets Triplets { get; } = triplets;

        public double[] Normal { get; } = new double[size];

        public double[] Umklapp { get; } = new double[size];

        public double[] Means { get; } = new double[triplets.First.Bands];

        public double[][]? Rows { get; init; }
    }

    private sealed class Scratch(ThreePhonons phonons, ScatteringConditions conditions, double[][]? fluctuations)
    {
        public InteractionKernel Kernel { get; } = phonons.NewKernel();

        public ResonanceFinder Finder { get; } = new(phonons.Mesh.Bands, conditions.Broadening);

        public CollisionRowSums? Rows { get; } = fluctuations is null ? null : new(phonons.Mesh.Modes, fluctuations);

        /// <summary>[Normal or Umklapp, mode or constant, lane].</summary>
        public double[] Coefficients { get; set; } = [];
    }
}

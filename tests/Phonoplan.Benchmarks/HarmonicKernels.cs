using System.Numerics;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Testing;

namespace Phonoplan.Benchmarks;

/// <summary>The kernels behind every mesh, for one batch of q-points on one thread. Each case logs its flops when it is set up;
/// flops over mean time, against the same ratio for <see cref="FmaPeak"/>, is the share of the core's peak that it reaches.</summary>
public class HarmonicKernels
{
    private MatrixBatch plain = null!,
        polar = null!,
        withVectors = null!;
    private double[] re = [],
        im = [];

    /// <summary>6 is rock salt, 12 wurtzite, and 36 three cells of wurtzite.</summary>
    [Params(6, 12, 36)]
    public int Bands { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var constants = Bands switch
        {
            6 => SpringCrystals.RockSalt(),
            12 => SpringCrystals.Wurtzite(),
            _ => SpringCrystals.Constants(
                new(Structures.Wurtzite(), IntMat3.Diagonal(3, 3, 2), Mat3.Diagonal(3, 1, 1))
            ),
        };
        MatrixTerms plainTerms = new DynamicalMatrix(constants).Terms,
            polarTerms = constants.Polar().Terms;
        (plain, polar, withVectors) = (Loaded(plainTerms, false), Loaded(polarTerms, false), Loaded(polarTerms, true));
        (re, im) = (polar.Eigen.Re.Values.ToArray(), polar.Eigen.Im.Values.ToArray());

        // Per q: a lattice term has a phase (47) and 18 FMAs; a pair ±G has its weights (21), and moments (21) once for all i = j
        // and up to twice for each other pair of atoms. QL takes about two sweeps an eigenvalue, of 22 flops a step.
        double n = Bands,
            pairs = n / 3 * (n / 3 - 1) / 2,
            values = 16 * n * n * n / 3 + 22 * n * n;
        double dipoles = polarTerms.GonzeLee!.Count * 21 * (2 + (Bands == 6 ? 1 : 2) * pairs) + 216 * (pairs + n / 3);
        Log(nameof(LatticeSums), 83 * plainTerms.ShortRange!.TermCount);
        Log(nameof(LatticeAndDipoleSums), 83 * polarTerms.ShortRange!.TermCount + dipoles);
        Log(nameof(Eigenvalues), values);
        Log(nameof(Eigenvectors), values + 14 * n * n * n);

        void Log(string name, double flopsPerPoint) =>
            Console.WriteLine($"// {name}, {Bands} bands: {(long)(Lanes.Widest * flopsPerPoint)} flops a batch");
    }

    [Benchmark]
    public void LatticeSums() => plain.Build();

    [Benchmark]
    public void LatticeAndDipoleSums() => polar.Build();

    [Benchmark]
    public void Eigenvalues() => Diagonalise(polar);

    [Benchmark]
    public void Eigenvectors() => Diagonalise(withVectors);

    private static MatrixBatch Loaded(MatrixTerms terms, bool vectors)
    {
        var batch = MatrixBatch.Create(terms, Lanes.Widest, vectors);
        batch.Load([.. Enumerable.Range(1, batch.Width).Select(lane => new Vec3(0.05 * lane, 0.21, -0.13))], null);
        batch.Build();
        return batch;
    }

    private void Diagonalise(MatrixBatch batch)
    {
        re.CopyTo(batch.Eigen.Re.Values);
        im.CopyTo(batch.Eigen.Im.Values);
        batch.Diagonalise();
    }
}

/// <summary>What one core can do: twelve independent chains of multiply-adds in the widest vectors. The mean is the time of one flop.</summary>
public class FmaPeak
{
    private const int Flops = 24 * 8 * 10_000;
    private readonly LaneBuffer result = new(1, Math.Max(8, Vector<double>.Count));

    [Benchmark(OperationsPerInvoke = Flops)]
    public void MultiplyAdds()
    {
        int rounds = Flops / 24 / Lanes.Widest;
        if (Lanes.Widest == 8)
            Chains(result.As<Lanes8>(), rounds);
        else if (Lanes.Widest > 1)
            Chains(result.As<LanesN>(), rounds);
        else
            Chains(result.As<Lanes1>(), rounds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Chains<T>(Span<T> result, int rounds)
        where T : unmanaged, ILanes<T>
    {
        T x = 1e-3,
            a = 1,
            b = 2,
            c = 3,
            d = 4,
            e = 5,
            f = 6,
            g = 7,
            h = 8,
            i = 9,
            j = 10,
            k = 11,
            l = 12;
        for (int round = 0; round < rounds; round++)
        {
            (a, b, c) = (T.MultiplyAdd(a, x, x), T.MultiplyAdd(b, x, x), T.MultiplyAdd(c, x, x));
            (d, e, f) = (T.MultiplyAdd(d, x, x), T.MultiplyAdd(e, x, x), T.MultiplyAdd(f, x, x));
            (g, h, i) = (T.MultiplyAdd(g, x, x), T.MultiplyAdd(h, x, x), T.MultiplyAdd(i, x, x));
            (j, k, l) = (T.MultiplyAdd(j, x, x), T.MultiplyAdd(k, x, x), T.MultiplyAdd(l, x, x));
        }

        result[0] = a + b + c + d + e + f + g + h + i + j + k + l;
    }
}

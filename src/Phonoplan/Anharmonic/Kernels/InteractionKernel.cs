using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Numerics;
using static Phonoplan.Anharmonic.Kernels.InteractionLoops;
using static Phonoplan.Anharmonic.Kernels.LaneAccess;

namespace Phonoplan.Anharmonic.Kernels;

/// <summary>
/// One thread's evaluation of |Σ Φ u₀ u₁ u₂|² over the triplets of a q-point, for eight bands of that point at a time.
/// </summary>
/// <remarks>
/// The eight bands are the lanes of every vector. The first leg is transformed and contracted once. The sum over L is
/// then taken along z for each plane of the mesh, along y for each line, and along x for each triplet, which leaves two
/// small matrix products. Triplets are cheapest in the order of their index.
/// </remarks>
internal sealed unsafe class InteractionKernel
{
    /// <summary>The bands of the first leg that are worked on together.</summary>
    public const int Lanes = 8;

    private readonly CubicTerms terms;
    private readonly Int3 mesh;
    private readonly int bands;
    private readonly int matrixSize;
    private readonly int harmonics;
    private readonly AlignedBuffer firstLeg;
    private readonly AlignedBuffer sites;
    private readonly AlignedBuffer columns;
    private readonly AlignedBuffer rods;
    private readonly AlignedBuffer series;
    private readonly AlignedBuffer matrices;
    private readonly AlignedBuffer half;
    private readonly AlignedBuffer whole;
    private readonly AlignedBuffer strengths;
    private readonly Complex[] cellPhases;
    private readonly Complex[] planePhases;
    private readonly Complex[] linePhases;
    private readonly double[] waves;
    private Triplets triplets = null!;

    // The plane, the line and the triplets whose sums the buffers hold at present.
    private int plane;
    private int line;
    private int batchStart;
    private int batchEnd;

    public InteractionKernel(CubicTerms terms, Int3 mesh)
    {
        this.terms = terms;
        this.mesh = mesh;
        bands = 3 * terms.Atoms;
        harmonics = 2 * terms.Reach + 1;
        matrixSize = bands * bands * Pair;
        firstLeg = new(bands * Pair);
        sites = new(terms.SiteZ.Length * Block);
        columns = new(terms.ColumnY.Length * Block);
        rods = new(harmonics * matrixSize);
        series = new(harmonics * matrixSize);
        matrices = new(Batch * matrixSize);
        half = new(matrixSize);
        whole = new(matrixSize);
        strengths = new(bands * bands * Lanes);
        cellPhases = new Complex[terms.Cells.Length];
        planePhases = new Complex[mesh.Z];
        linePhases = new Complex[mesh.Y];

        // For each x: 1, cos θ, sin θ, cos 2θ, sin 2θ, …
        waves = new double[mesh.X * harmonics];
        for (int x = 0; x < mesh.X; x++)
        for (int h = 0; h < harmonics; h++)
        {
            int multiple = (h + 1) / 2;
            bool isSine = h > 0 && h % 2 == 0;
            var phase = ModeTable.Phase((double)(multiple * x % mesh.X) / mesh.X);
            waves[x * harmonics + h] = isSine ? phase.Imaginary : phase.Real;
        }
    }

    /// <summary>If set, the strength of every process whose second and third modes are above the cutoff.</summary>
    public double? Constant { get; init; }

    /// <summary>The number of blocks of <see cref="Lanes"/> that hold so many bands.</summary>
    public static int BlocksOf(int bands) => (bands + Lanes - 1) / Lanes;

    /// <summary>The bytes that one kernel holds.</summary>
    public static double Bytes(CubicTerms terms)
    {
        double matrices = 4.0 * terms.Reach + Batch + 5;
        double blocks = terms.SiteZ.Length + terms.ColumnY.Length + matrices * terms.Atoms * terms.Atoms;
        return sizeof(double) * Block * blocks;
    }

    /// <summary>The floating-point operations of one triplet, without the shares of its line and plane.</summary>
    public static double FlopsPerTriplet(CubicTerms terms) =>
        Math.Pow(3 * terms.Atoms, 3) * (4 * (2 * terms.Reach + 1) + 16 * 3 * terms.Atoms + 3);

    /// <summary>Takes up the triplets of a q-point, for its bands from <paramref name="firstBand"/> on.</summary>
    /// <remarks>
    /// Their amplitudes u₀ are laid out as [atom, axis, real or imaginary, lane], and contracted with Φ.
    /// </remarks>
    public void Begin(Triplets set, int firstBand)
    {
        triplets = set;
        plane = -1;
        line = -1;
        batchStart = 0;
        batchEnd = 0;
        var amplitudes = set.Origin.Amplitudes(0);
        firstLeg.Span.Clear();
        for (int lane = 0; lane < Math.Min(Lanes, bands - firstBand); lane++)
        for (int k = 0; k < bands; k++)
        {
            var amplitude = amplitudes[(firstBand + lane) * bands + k];
            firstLeg.Span[k * Pair + lane] = amplitude.Real;
            firstLeg.Span[k * Pair + Lanes + lane] = amplitude.Imaginary;
        }

        for (int c = 0; c < cellPhases.Length; c++)
            cellPhases[c] = ModeTable.Phase(-set.Q.Dot(terms.Cells[c]));
        if (IsWide)
            ContractFirstLeg<Lanes8>(terms, cellPhases, firstLeg.Start, sites.Start);
        else
            ContractFirstLeg<LanesN>(terms, cellPhases, firstLeg.Start, sites.Start);
    }

    /// <summary>
    /// The strengths [band of q₁, band of q₂, lane] of a triplet in eV², good until the next call. They are averaged
    /// over the degenerate modes of q₁ and of q₂, which removes their dependence on the basis there.
    /// </summary>
    public double* Strengths(int triplet)
    {
        if (Constant is { } constant)
            return Uniform(triplet, constant);
        return IsWide ? Strengths<Lanes8>(triplet) : Strengths<LanesN>(triplet);
    }

    // phases[n] = exp(2πi n at/N), for the N points along one axis of the mesh.
    private static void FillPhases(Complex[] phases, int at)
    {
        for (int n = 0; n < phases.Length; n++)
            phases[n] = ModeTable.Phase((double)((long)n * at % phases.Length) / phases.Length);
    }

    // The constant as strengths[b₁, b₂, lane], and zero where a mode is below the cutoff.
    private double* Uniform(int triplet, double constant)
    {
        double[] first = triplets.First.ActiveFrequencies(triplets.FirstPoints[triplet]);
        double[] second = triplets.Second.ActiveFrequencies(triplets.SecondPoints[triplet]);
        for (int pair = 0; pair < bands * bands; pair++)
        {
            bool isCutOff = double.IsNaN(first[pair / bands] + second[pair % bands]);
            strengths.Span.Slice(pair * Lanes, Lanes).Fill(isCutOff ? 0 : constant);
        }

        return strengths.Start;
    }

    // strengths[b₁, b₂, lane] = |Σ_kl u₁[b₁, k] u₂[b₂, l] M[k, l, lane]|², where M is the matrix of the triplet, and k
    // and l each run over atoms and axes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double* Strengths<T>(int triplet)
        where T : unmanaged, ILanes<T>
    {
        if (triplet < batchStart || triplet >= batchEnd)
            Transform<T>(triplet);
        var first = triplets.FirstPoints[triplet];
        var second = triplets.SecondPoints[triplet];
        fixed (Complex* u1 = triplets.First.Amplitudes(first))
        fixed (Complex* u2 = triplets.Second.Amplitudes(second))
        {
            Contract<T>(matrices.Start + (triplet - batchStart) * matrixSize, (double*)u1, bands, half.Start);
            Contract<T>(half.Start, (double*)u2, bands, whole.Start);
        }

        SquareModulus<T>(whole.Start, bands * bands, strengths.Start);
        if (triplets.First.HasDegeneracy(first))
            triplets.First.Average(first, strengths.Span, bands * Lanes);
        if (triplets.Second.HasDegeneracy(second))
            triplets.Second.Average(second, strengths.Span, Lanes);
        return strengths.Start;
    }

    // The matrices of this triplet and of the next few on its line.
    // M(q₁) = Σ_L site(L) exp(2πi q₁·L), taken one axis at a time: sites give columns along z, columns give rods along
    // y, and rods give matrices[triplet, jβ, kγ] along x.
    private void Transform<T>(int triplet)
        where T : unmanaged, ILanes<T>
    {
        int wanted = triplets.FirstPoints[triplet] / mesh.X;
        if (wanted / mesh.Y != plane)
        {
            plane = wanted / mesh.Y;
            FillPhases(planePhases, plane);
            PhaseSums<T>(sites.Start, terms.ColumnStarts, terms.SiteZ, planePhases, columns.Start);
        }

        if (wanted != line)
        {
            line = wanted;
            FillPhases(linePhases, line % mesh.Y);
            PhaseSums<T>(columns.Start, terms.RodStarts, terms.ColumnY, linePhases, rods.Start);
            PairOpposites<T>(rods.Start, terms.Atoms, terms.Reach, series.Start);
        }

        double* factors = stackalloc double[Batch * harmonics];
        batchStart = triplet;
        for (batchEnd = triplet; batchEnd < Math.Min(triplet + Batch, triplets.Count); batchEnd++)
        {
            int x = triplets.FirstPoints[batchEnd] - line * mesh.X;
            if (x >= mesh.X)
                break;
            for (int h = 0; h < harmonics; h++)
                factors[h * Batch + batchEnd - triplet] = waves[x * harmonics + h];
        }

        SumSeries<T>(series.Start, factors, harmonics, matrixSize, matrices.Start);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// One thread's workspace: builds and diagonalises the dynamical matrices of a few q-points, one in each SIMD lane.
/// </summary>
internal abstract class MatrixBatch
{
    // In 1/Å: so short that the Gaussian is 1, and only the direction counts.
    private const double ApproachLength = 1e-20;

    // A shorter q, in 1/Å, is Γ to the dipole term.
    private const double GammaRadius = 1e-5;

    // In bands: the largest matrix that is batched at all, and the largest for which idle lanes cost too little to
    // matter.
    private const int LargestBatched = 400;
    private const int LargestPadded = 30;

    private readonly MatrixTerms terms;
    private readonly int size;
    private readonly LaneBuffer q;
    private readonly LaneBuffer approach;
    private readonly LaneBuffer phases;
    private readonly LaneBuffer dipoleWork;
    private readonly LaneBuffer blocks;
    private readonly Int3[] steps;

    private MatrixBatch(MatrixTerms terms, int width, bool withVectors)
    {
        this.terms = terms;
        size = 3 * terms.Primitive.Count;
        Width = width;
        steps = new Int3[width];
        Eigen = new(size, width, withVectors);
        q = new(3, width);
        approach = new(6, width);
        phases = new(Math.Max(terms.ShortRange?.ScratchLength ?? 0, terms.WangShares?.ScratchLength ?? 0), width);
        dipoleWork = new(terms.GonzeLee?.ScratchLength ?? 9, width);
        blocks = new(2 * (LatticeSum.BlockLength + DipoleTerm.SumLength), width);
    }

    public int Width { get; }

    public EigenBatch Eigen { get; }

    /// <summary>
    /// The lanes worth using for some matrices. Very large ones go singly, since a batch of them takes hundreds of
    /// megabytes.
    /// </summary>
    public static int WidthFor(int size, int count) =>
        size > LargestBatched || (count == 1 && size > LargestPadded) ? 1 : Lanes.Widest;

    public static MatrixBatch Create(MatrixTerms terms, int width, bool withVectors) =>
        width switch
        {
            1 => new Of<Lanes1>(terms, width, withVectors),
            8 => new Of<Lanes8>(terms, width, withVectors),
            _ => new Of<LanesN>(terms, width, withVectors),
        };

    /// <summary>
    /// Puts reduced q-points in the lanes, with the reduced direction from which Γ is approached, if any.
    /// </summary>
    /// <remarks>Each is stored as Cartesian q + G, [axis, lane]. Spare lanes repeat the last point.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<Vec3> points, Vec3? direction)
    {
        var towards = (direction ?? default) * terms.Reciprocal;
        if (towards.Length > 0)
            towards *= ApproachLength / towards.Length;
        Span<double> qs = q.Values;
        Span<double> approaches = approach.Values;
        for (int lane = 0; lane < Width; lane++)
        {
            var point = points[Math.Min(lane, points.Length - 1)];
            steps[lane] = terms.StepHome(point);
            var cartesian = (point + steps[lane]) * terms.Reciprocal;
            bool isGamma = cartesian.Dot(cartesian) < GammaRadius * GammaRadius;
            for (int a = 0; a < 3; a++)
            {
                qs[a * Width + lane] = cartesian[a];
                approaches[a * Width + lane] = isGamma ? towards[a] : cartesian[a];

                // For derivatives, which skip the jump at Γ.
                approaches[(3 + a) * Width + lane] = isGamma ? 0 : cartesian[a];
            }
        }
    }

    /// <summary>
    /// Builds the matrices; or, for an axis from 0 to 2, their derivatives along that Cartesian axis of q.
    /// </summary>
    /// <remarks>
    /// D[iα, jβ] is the lattice sum plus the dipole term. Only the blocks with i ≥ j are filled, in separate real and
    /// imaginary arrays [row, column, lane].
    /// </remarks>
    public abstract void Build(int axis = -1);

    /// <summary>Solves the matrices that were built.</summary>
    public abstract void Diagonalise();

    /// <summary>One lane's matrix, [row, column], for the q that was asked for.</summary>
    public void GetMatrix(int lane, Span<Complex> matrix)
    {
        Eigen.GetMatrix(lane, matrix);
        if (steps[lane] == default)
            return;
        var gauge = Gauge(lane);
        for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
        {
            if (i / 3 != j / 3)
                matrix[i * size + j] *= gauge[i / 3] * Complex.Conjugate(gauge[j / 3]);
        }
    }

    /// <summary>One lane's eigenvectors, [band, component], for the q that was asked for.</summary>
    public void GetVectors(int lane, Span<Complex> vectors)
    {
        Eigen.GetVectors(lane, vectors);
        if (steps[lane] == default)
            return;
        var gauge = Gauge(lane);
        for (int n = 0; n < size * size; n++)
            vectors[n] *= gauge[n % size / 3];
    }

    // e_j(q) = exp(2πi G·τ_j) e_j(q + G)
    private Complex[] Gauge(int lane) =>
        [
            .. terms.Primitive.Atoms.Select(atom =>
                Complex.FromPolarCoordinates(1, Math.Tau * atom.Position.Dot(steps[lane]))
            ),
        ];

    private sealed class Of<T>(MatrixTerms terms, int width, bool withVectors) : MatrixBatch(terms, width, withVectors)
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Build(int axis = -1)
        {
            Span<T> re = Eigen.Re.As<T>();
            Span<T> im = Eigen.Im.As<T>();
            Span<T> points = q.As<T>();
            Span<T> table = dipoleWork.As<T>();
            Span<T> scratch = phases.As<T>();
            Span<T> all = blocks.As<T>();
            Span<T> sum = all[..12];
            Span<T> diagonalSum = all[12..24];
            Span<T> block = all[24..42];
            terms.GonzeLee?.Tabulate(points, approach.As<T>()[(axis < 0 ? 0 : 3)..], axis, table);
            for (int i = 0; i < size / 3; i++)
            for (int j = 0; j <= i; j++)
            {
                if (terms.ShortRange is null)
                    block.Clear();
                else
                    terms.ShortRange.Evaluate(i, j, points, axis, scratch, block);
                if (terms.GonzeLee is not null)
                {
                    var own = i == j ? diagonalSum : sum;
                    if (i != j || i == 0)
                        terms.GonzeLee.Sum(i, j, points, axis, table, own);
                    terms.Dipoles!.Add(i, j, own, block);
                }
                else if (terms.WangShares is not null)
                {
                    AddWang(i, j, axis, -1, sum, all[42..], block);
                    if (axis >= 0)
                        AddWang(i, j, -1, axis, sum, all[42..], block);
                }

                for (int a = 0; a < 3; a++)
                for (int b = 0, at = (3 * i + a) * size + 3 * j; b < 3; b++, at++)
                {
                    re[at] = block[3 * a + b];
                    im[at] = block[9 + 3 * a + b];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Diagonalise() => Eigen.Solve<T>();

        // Y. Wang et al., J. Phys.: Condens. Matter 22, 202201 (2010): S is q qᵀ/(q·ε·q) times the summed shares.
        // Either factor may be differentiated, for the product rule.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddWang(int i, int j, int tensorAxis, int shareAxis, Span<T> sum, Span<T> shares, Span<T> block)
        {
            Span<T> tensor = dipoleWork.As<T>();
            terms.Dipoles!.Tensor(
                approach.As<T>()[(tensorAxis < 0 ? 0 : 3)..],
                damping: 0,
                tensorAxis,
                tensor[6..],
                tensor[..6]
            );
            terms.WangShares!.Evaluate(i, j, q.As<T>(), shareAxis, phases.As<T>(), shares);
            for (int c = 0; c < DipoleTerm.SumLength; c++)
                sum[c] = tensor[c % 6] * shares[c < 6 ? 0 : 9];
            terms.Dipoles.Add(i, j, sum, block);
        }
    }
}

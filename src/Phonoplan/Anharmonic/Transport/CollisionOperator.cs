using System.Runtime.CompilerServices;
using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Numerics;
using static Phonoplan.Anharmonic.Kernels.LaneAccess;

namespace Phonoplan.Anharmonic;

/// <summary>
/// The linearised collision operator Ω of one temperature, in THz, on vector fields that have the crystal's symmetry.
/// </summary>
/// <remarks>
/// A field is held as y[irreducible point, band, axis], scaled by the root of the point's weight, which makes Ω
/// symmetric. The tetrahedron method keeps that symmetry only roughly, so the mean of the rows and their transpose is
/// applied.
/// </remarks>
internal sealed unsafe class CollisionOperator
{
    // The transpose is summed in this many parts, whatever the number of threads.
    private const int Parts = 16;

    // The residual relative to the drive. The error of κ is of second order in it.
    private const double Tolerance = 1e-8;
    private const int MostIterations = 5000;

    private readonly ScatteringMesh mesh;
    private readonly double[][] rows;
    private readonly double[][] partial;
    private readonly double[] diagonal;
    private readonly double[] roots;
    private readonly Mat3[] projectors;
    private readonly int width;

    /// <param name="mesh">The mesh.</param>
    /// <param name="rows">The rows off the diagonal, for each irreducible point.</param>
    /// <param name="widths">The total Γ of each irreducible mode. A mode with none is left out.</param>
    public CollisionOperator(ScatteringMesh mesh, double[][] rows, double[] widths)
    {
        this.mesh = mesh;
        this.rows = rows;
        width = 3 * mesh.Bands;
        diagonal = [.. widths];
        roots = new double[rows.Length];
        projectors = new Mat3[rows.Length];
        partial = new double[Parts][];
        for (int i = 0; i < rows.Length; i++)
        {
            roots[i] = Math.Sqrt(mesh.Points[i].Weight);
            projectors[i] = mesh.Grid.InvariantProjector(mesh.Grid.Irreducible[i]);
            mesh.Modes.Average(mesh.Grid.Irreducible[i], diagonal.AsSpan(i * mesh.Bands, mesh.Bands), 1);
        }

        for (int part = 0; part < Parts; part++)
            partial[part] = new double[Size];
    }

    /// <summary>Stops the solver before its next step.</summary>
    public CancellationToken Cancellation { get; init; }

    public int Size => rows.Length * width;

    /// <summary>
    /// The part of a field on which Ω acts: the same for degenerate modes, and unchanged by the rotations that keep its
    /// point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Project(double[] field)
    {
        for (int mode = 0; mode < diagonal.Length; mode++)
        {
            var kept = diagonal[mode] > 0 ? projectors[3 * mode / width] * Vec3.From(field.AsSpan(3 * mode)) : default;
            (field[3 * mode], field[3 * mode + 1], field[3 * mode + 2]) = kept;
        }

        for (int i = 0; i < rows.Length; i++)
        {
            if (mesh.Modes.HasDegeneracy(mesh.Grid.Irreducible[i]))
                mesh.Modes.Average(mesh.Grid.Irreducible[i], field.AsSpan(i * width, width), 3);
        }

        return field;
    }

    /// <summary>Ω y, for a field that <see cref="Project"/> leaves as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Apply(double[] y)
    {
        Cancellation.ThrowIfCancellationRequested();
        double[] plain = new double[Size];
        double[] result = new double[Size];
        for (int k = 0; k < Size; k++)
            plain[k] = y[k] / roots[k / width];
        Workers.For(Parts, part =>
        {
            Array.Clear(partial[part]);
            for (int i = part; i < rows.Length; i += Parts)
            {
                if (IsWide)
                    Multiply<Lanes8>(i, y, plain, result, partial[part]);
                else
                    Multiply<LanesN>(i, y, plain, result, partial[part]);
            }
        });
        for (int k = 0; k < Size; k++)
        {
            double transposed = 0;
            foreach (double[] part in partial)
                transposed += part[k];
            result[k] = diagonal[k / 3] * y[k] + 0.5 * (result[k] + transposed / roots[k / width]);
        }

        return Project(result);
    }

    /// <summary>
    /// Solves Ω y = x by conjugate gradients, preconditioned by the diagonal: the first step is along the RTA solution.
    /// </summary>
    /// <returns>
    /// The solution, the steps taken, and whether Ω was positive along all of them, as it is on a fine enough mesh.
    /// </returns>
    /// <exception cref="RefusalException">The residual does not fall to 1e-8 of the drive.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Solution, int Iterations, bool IsPositive) Solve(double[] drive)
    {
        var solver = new ConjugateGradients(Apply, MostIterations)
        {
            Precondition = Relax,
            AllowsNegativeCurvature = true,
        };
        var (last, converged) = solver.Solve(Project([.. drive]), state =>
            state.SquaredResidual <= Tolerance * Tolerance * state.FirstSquaredResidual
        );
        if (converged)
            return (last.Solution, last.Steps, last.IsPositive);
        throw new RefusalException(
            "the Boltzmann equation has no stable solution here: "
                + "too little of the scattering resists the flow of heat.",
            "add boundary or isotope scattering, use a finer mesh, or leave out the lowest temperatures."
        );
    }

    // relaxed = field/Γ, mode by mode: the relaxation-time approximation to Ω⁻¹.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(double[] field, double[] relaxed)
    {
        for (int k = 0; k < field.Length; k++)
            relaxed[k] = diagonal[k / 3] > 0 ? field[k] / diagonal[k / 3] : 0;
    }

    // One reading of a point's rows serves both the product and the transposed product.
    // With the rows A[band, axis, column] and the point's weight w: result = √w A plain, and transposed += √w Aᵀ y. The
    // three axes of a band go together, and the lanes run over columns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply<T>(int point, double[] y, double[] plain, double[] result, double[] transposed)
        where T : unmanaged, ILanes<T>
    {
        int n = Size;
        int at = point * width;
        double* lanes = stackalloc double[3 * Width<T>()];
        fixed (double* block = rows[point])
        fixed (double* x = plain)
        fixed (double* sum = transposed)
        {
            for (double* row = block; row < block + (long)width * n; row += 3 * n, at += 3)
            {
                var weighted = roots[point] * Vec3.From(y.AsSpan(at));
                T a = default;
                T b = default;
                T c = default;
                T wa = (T)weighted.X;
                T wb = (T)weighted.Y;
                T wc = (T)weighted.Z;
                int k = 0;
                for (; k + Width<T>() <= n; k += Width<T>())
                {
                    T ra = Load<T>(row + k);
                    T rb = Load<T>(row + n + k);
                    T rc = Load<T>(row + 2 * n + k);
                    T here = Load<T>(x + k);
                    a = T.MultiplyAdd(ra, here, a);
                    b = T.MultiplyAdd(rb, here, b);
                    c = T.MultiplyAdd(rc, here, c);
                    var total = T.MultiplyAdd(rc, wc, Load<T>(sum + k));
                    T.MultiplyAdd(ra, wa, T.MultiplyAdd(rb, wb, total)).Store(sum + k);
                }

                a.Store(lanes);
                b.Store(lanes + Width<T>());
                c.Store(lanes + 2 * Width<T>());
                Vec3 product = default;
                for (int lane = 0; lane < Width<T>(); lane++)
                    product += new Vec3(lanes[lane], lanes[Width<T>() + lane], lanes[2 * Width<T>() + lane]);
                for (; k < n; k++)
                {
                    var column = new Vec3(row[k], row[n + k], row[2 * n + k]);
                    product += x[k] * column;
                    sum[k] += column.Dot(weighted);
                }

                (result[at], result[at + 1], result[at + 2]) = roots[point] * product;
            }
        }
    }
}

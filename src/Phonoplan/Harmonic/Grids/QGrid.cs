using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>A regular grid of q-points over one reciprocal cell.</summary>
/// <remarks>The point with the address (x, y, z) has the number x + n_x (y + n_y z), as in phonopy, and lies at
/// <see cref="Steps"/> · (address + <see cref="Shift"/>).</remarks>
public sealed class QGrid
{
    /// <summary>The error of a reduced q or address that is a ratio of whole numbers, whatever the lattice.</summary>
    internal const double Arithmetic = 1e-9;

    // In Å: two copies of one lattice, of which one was written with four decimals, differ by less.
    private const double SameLattice = 1e-4;

    // No tolerance lets a rotation stretch a lattice by this share, and the rotations of another lattice mostly do.
    private const double MostStretch = 0.3;

    // A number of divisions that is a half to so many decimals is a tie, which equivalent axes must break alike.
    private const int DivisionDecimals = 3;

    // In grid steps. A larger shift has lost the digits of its fraction.
    private const double LargestShift = 1e6;

    private readonly IntMat3 basis;
    private readonly Mat3 toAddress;
    private readonly BrillouinZone zone;
    private readonly IntMat3 zoneToAddress;
    private readonly double surfaceTolerance;

    private QGrid(Lattice lattice, SmithForm form, Vec3 shift, IntMat3 matrix)
    {
        Lattice = lattice;
        Divisions = form.Divisors;
        basis = form.Right;
        CellEdges = form.Left;
        Matrix = matrix;
        if (!(shift.MaxAbs < LargestShift))
            throw new RefusalException(
                $"the mesh shift {shift} is out of range.",
                "give it in grid steps, from 0 to 1."
            );
        var (x, y, z) = Divisions;
        Count = x * y * z;
        Shift = (form.Left * shift).Wrap();
        Steps = (Mat3)basis * Mat3.Diagonal(1.0 / x, 1.0 / y, 1.0 / z);
        toAddress = zoneToAddress = IntMat3.Diagonal(x, y, z) * basis.UnimodularInverse();
        zone = new(lattice);

        // As in phonopy, a hundredth of the longest squared step.
        for (int a = 0; a < 3; a++)
            surfaceTolerance = Math.Max(surfaceTolerance, 0.01 * Math.Pow(zone.ShortBasis[a].Length / Divisions[a], 2));
    }

    /// <summary>The lattice of the primitive cell.</summary>
    public Lattice Lattice { get; }

    /// <summary>The number of points along each of the grid's axes (phonopy's mesh numbers, or D_diag).</summary>
    public Int3 Divisions { get; }

    /// <summary>
    /// The matrix M for which M q is a whole vector at the unshifted points. It is diagonal unless the grid is
    /// generalised.
    /// </summary>
    public IntMat3 Matrix { get; }

    /// <summary>Whether the grid's axes differ from the reciprocal basis.</summary>
    public bool IsGeneralised => Matrix != IntMat3.Diagonal(Divisions.X, Divisions.Y, Divisions.Z);

    /// <summary>The offset from Γ, in steps along each axis, from 0 to 1.</summary>
    public Vec3 Shift { get; }

    /// <summary>The grid's steps, as columns in reduced reciprocal coordinates.</summary>
    public Mat3 Steps { get; }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>The edges of the small cell that tetrahedra divide, as columns of address steps.</summary>
    internal IntMat3 CellEdges { get; }

    /// <summary>A grid through Γ, moved by a shift in grid steps.</summary>
    /// <exception cref="RefusalException">A division is not positive, or there are too many points.</exception>
    public static QGrid GammaCentred(Lattice lattice, Int3 divisions, Vec3 shift = default)
    {
        if (divisions is not { X: > 0, Y: > 0, Z: > 0 })
            throw new RefusalException(
                $"the mesh {divisions} has no points.",
                "give three positive whole numbers, or one length in Å."
            );
        RequireFewEnough((double)divisions.X * divisions.Y * divisions.Z);
        return new(
            lattice,
            new(IntMat3.Identity, divisions, IntMat3.Identity),
            shift,
            IntMat3.Diagonal(divisions.X, divisions.Y, divisions.Z)
        );
    }

    /// <summary>
    /// A Monkhorst-Pack grid, which misses Γ by half a step along each even axis, moved by a further shift in grid
    /// steps.
    /// </summary>
    public static QGrid MonkhorstPack(Lattice lattice, Int3 divisions, Vec3 shift = default) =>
        GammaCentred(
            lattice,
            divisions,
            shift + 0.5 * new Vec3(1 - divisions.X % 2, 1 - divisions.Y % 2, 1 - divisions.Z % 2)
        );

    /// <summary>The generalised regular grid of the points at which M q − shift is a whole vector.</summary>
    /// <exception cref="RefusalException">M is singular, or there are too many points.</exception>
    public static QGrid Generalised(Lattice lattice, IntMat3 matrix, Vec3 shift = default)
    {
        double count = Math.Abs(((Mat3)matrix).Determinant);
        if (count < 0.5)
            throw new RefusalException($"the grid matrix {matrix} is singular.", "give three independent rows.");
        RequireFewEnough(count);
        var diagonal = new Int3(matrix[0, 0], matrix[1, 1], matrix[2, 2]);
        return matrix == IntMat3.Diagonal(Math.Abs(diagonal.X), Math.Abs(diagonal.Y), Math.Abs(diagonal.Z))
            ? GammaCentred(lattice, diagonal, shift)
            : new(lattice, SmithForm.Of(matrix), shift, matrix);
    }

    /// <summary>A Γ-centred grid with round(length × |b|) points along each reciprocal vector b.</summary>
    /// <param name="lattice">The lattice of the primitive cell.</param>
    /// <param name="length">The length, in Å.</param>
    /// <param name="rotations">
    /// The point group, on reduced positions. Axes that it exchanges get equal divisions.
    /// </param>
    /// <param name="conventional">
    /// The conventional cell's vectors, as columns in the primitive basis. When they are given and the plain grid would
    /// break the point group, the conventional cell's reciprocal vectors are divided instead.
    /// </param>
    /// <param name="shift">A shift in grid steps.</param>
    public static QGrid ByLength(
        Lattice lattice,
        double length,
        IReadOnlyCollection<IntMat3> rotations,
        IntMat3? conventional = null,
        Vec3 shift = default
    )
    {
        RequireRotations(lattice, rotations, nameof(rotations));
        Span<int> n = DivisionsFor(lattice, length);
        foreach (var w in rotations)
        {
            for (int i = 0; i < 3; i++)
            for (int j = 0; j < 3; j++)
            {
                if (w[i] == Int3.Unit(j) || w[i] == -Int3.Unit(j))
                    n[i] = n[j] = Math.Max(n[i], n[j]);
            }
        }

        var plain = GammaCentred(lattice, new(n[0], n[1], n[2]), shift);
        return conventional is { } cell && !rotations.All(w => plain.OnAddresses(w.Transpose()) is not null)
            ? OfConventionalCell(lattice, length, cell, shift)
            : plain;
    }

    /// <summary>
    /// The generalised regular grid that divides the reciprocal vectors of a conventional cell (columns in the
    /// primitive basis) by a length in Å. It keeps the point group of a centred lattice.
    /// </summary>
    public static QGrid OfConventionalCell(Lattice lattice, double length, IntMat3 conventional, Vec3 shift = default)
    {
        int[] n = DivisionsFor(lattice.Transform(conventional), length);
        return Generalised(lattice, IntMat3.Diagonal(n[0], n[1], n[2]) * conventional.Transpose(), shift);
    }

    /// <summary>The address of a point, with each component from 0 up to its division.</summary>
    public Int3 AddressOf(int point)
    {
        Arguments.Index(point, Count, "grid points");
        var (rest, x) = Math.DivRem(point, Divisions.X);
        var (z, y) = Math.DivRem(rest, Divisions.Y);
        return new(x, y, z);
    }

    /// <summary>The number of the point at any address; the grid is periodic.</summary>
    public int IndexOf(Int3 address) =>
        Wrap(address.X, Divisions.X)
        + Divisions.X * (Wrap(address.Y, Divisions.Y) + Divisions.Y * Wrap(address.Z, Divisions.Z));

    /// <summary>The reduced q at any address.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 QAt(Int3 address) =>
        basis
        * new Vec3(
            (address.X + Shift.X) / Divisions.X,
            (address.Y + Shift.Y) / Divisions.Y,
            (address.Z + Shift.Z) / Divisions.Z
        );

    /// <summary>The reduced q of a point, in the first Brillouin zone.</summary>
    public Vec3 QPoint(int point) => QAt(ZoneAddressOf(point));

    /// <summary>The address at which a point's q is shortest; on the zone's surface, the first of several.</summary>
    public Int3 ZoneAddressOf(int point)
    {
        var address = AddressOf(point);
        return address + zoneToAddress * zone.FirstStepInto(QAt(address), surfaceTolerance, default);
    }

    /// <summary>
    /// Finds the points that symmetry leaves distinct. Rotations that do not map the grid onto itself are left out.
    /// </summary>
    /// <param name="rotations">
    /// The point group of the primitive cell, on reduced positions; none for no reduction by rotations.
    /// </param>
    /// <param name="timeReversal">Whether q and −q count as equivalent.</param>
    public ReducedGrid Reduce(IEnumerable<IntMat3> rotations, bool timeReversal = true) =>
        new(this, rotations, timeReversal);

    /// <summary>
    /// <see cref="QPoint(int)"/> for a run of points: neighbours mostly need the same reciprocal lattice vector, which
    /// is kept in step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal Vec3 QPoint(int point, ref Int3 step)
    {
        var address = AddressOf(point);
        step = zone.FirstStepInto(QAt(address), surfaceTolerance, step);
        return QAt(address + zoneToAddress * step);
    }

    /// <summary>
    /// Lists all shortest addresses of a point, of which there are at most 27, and returns their number.
    /// </summary>
    internal int ZoneAddressesOf(int point, Span<Int3> addresses)
    {
        var address = AddressOf(point);
        int count = zone.AllStepsInto(QAt(address), surfaceTolerance, addresses);
        foreach (ref var step in addresses[..count])
            step = address + zoneToAddress * step;
        return count;
    }

    /// <summary>
    /// A rotation of reduced q as it acts on addresses, or null if it takes the unshifted grid off itself.
    /// </summary>
    internal IntMat3? OnAddresses(IntMat3 onQ)
    {
        var matrix = toAddress * onQ * Steps;
        return (matrix - matrix.Round()).MaxAbs < Arithmetic ? matrix.Round() : null;
    }

    internal bool IsOn(Lattice lattice) => (Lattice.Vectors - lattice.Vectors).MaxAbs <= SameLattice;

    /// <summary>Refuses, by the name of its parameter, a grid that was made for another lattice or basis.</summary>
    internal void RequireOn(Lattice primitive, string name)
    {
        if (!IsOn(primitive))
            throw new ArgumentException(
                $"The grid is on the lattice {Lattice.Vectors}, not on the primitive lattice {primitive.Vectors}.",
                name
            );
    }

    /// <summary>Refuses matrices that are far from being rotations of a lattice.</summary>
    internal static void RequireRotations(Lattice lattice, IEnumerable<IntMat3> rotations, string name)
    {
        foreach (var rotation in rotations)
        {
            var cartesian = lattice.ToCartesian(rotation);
            if ((cartesian.Transpose() * cartesian - Mat3.Identity).MaxAbs > MostStretch)
                throw new ArgumentException(
                    $"{rotation} is no rotation of this lattice. Take them from the primitive cell's symmetry.",
                    name
                );
        }
    }

    private static int Wrap(int n, int period)
    {
        int rest = n % period;
        return rest < 0 ? rest + period : rest;
    }

    private static int[] DivisionsFor(Lattice lattice, double length)
    {
        if (!(length > 0))
            throw new RefusalException("the mesh length is not positive.", "give a length in Å, such as 50.");
        double Along(int axis)
        {
            double exact = length * lattice.Reciprocal[axis].Length;
            return Math.Max(1, Math.Round(Math.Round(exact, DivisionDecimals), MidpointRounding.ToEven));
        }

        double[] n = [Along(0), Along(1), Along(2)];
        RequireFewEnough(n[0] * n[1] * n[2]);
        return [(int)n[0], (int)n[1], (int)n[2]];
    }

    private static void RequireFewEnough(double points)
    {
        if (!(points <= Limits.MeshPoints))
            throw new RefusalException(
                FormattableString.Invariant($"the mesh has {points:G3} points, past the limit of {Limits.MeshPoints}."),
                "use a coarser mesh."
            );
    }
}

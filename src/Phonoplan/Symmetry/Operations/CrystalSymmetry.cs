using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>The symmetry operations of one cell, and what they do to its atoms.</summary>
/// <remarks>
/// Only operations that keep the cell's own lattice are listed, so a supercell of an odd shape has fewer than its
/// crystal. They are listed modulo the translations that the caller already has: the cell's lattice for
/// <see cref="Find"/>, and <see cref="CellSet.Translate"/> for <see cref="OfSupercell"/>. Magnetic moments must be
/// carried onto one another, with or without time reversal. Labels, such as Fe1, never count.
/// </remarks>
public sealed class CrystalSymmetry
{
    // What the arithmetic of a change of basis leaves of a coordinate that is whole.
    private const double LastBits = 1e-12;

    private readonly FoldedCell cell;
    private readonly SiteOperation[] cosets;
    private readonly Int3[] translations;
    private readonly int[]?[] permutations;
    private readonly int[] independentOf;

    private CrystalSymmetry(PrimitiveGroup group, FoldedCell cell, double tolerance)
    {
        Group = group;
        this.cell = cell;
        Tolerance = tolerance;
        var toCrystal = ((Mat3)cell.Repeats).Inverse();
        Mat3 InCrystal(SiteOperation operation) => toCrystal * (operation.Rotation * cell.Repeats);
        bool KeepsLattice(SiteOperation operation)
        {
            var rotation = InCrystal(operation);
            return GeometryTolerances.AreSame(rotation, rotation.Round());
        }

        cosets = Array.FindAll(group.Operations, KeepsLattice);
        translations = new Int3[group.Cell.Cells.Count];
        for (int t = 0; t < translations.Length; t++)
            translations[t] = group.Cell.Cells.PointAt(t);

        var rotations = new IntMat3[cosets.Length];
        var cartesian = new Mat3[cosets.Length];
        for (int r = 0; r < cosets.Length; r++)
            rotations[r] = cosets[r].Rotation;
        var ideal = LatticeSymmetry.Symmetrise(cell.Lattice, rotations);
        for (int r = 0; r < cosets.Length; r++)
        {
            rotations[r] = InCrystal(cosets[r]).Round();
            cartesian[r] = ideal.ToCartesian(cosets[r].Rotation);
        }
        var operations = new SymmetryOperation[translations.Length * cosets.Length];
        for (int n = 0; n < operations.Length; n++)
            operations[n] = new(
                rotations[RotationOf(n)],
                Tidy(toCrystal * (cosets[RotationOf(n)].Translation + translations[n / cosets.Length]))
            );
        Rotations = [.. rotations];
        CartesianRotations = [.. cartesian];
        Operations = [.. operations];
        permutations = new int[operations.Length][];

        independentOf = new int[Crystal.Count];
        IndependentAtoms = FindIndependentAtoms();
    }

    /// <summary>The cell to whose basis and atoms everything here refers.</summary>
    public Crystal Crystal => cell.Crystal;

    /// <summary>The distance, in Å, within which two positions count as one.</summary>
    public double Tolerance { get; }

    /// <summary>
    /// The operations, the identity first. The first <see cref="Rotations"/>.Length of them have the distinct
    /// rotations, in order; more follow only if the cell (for a supercell, the chosen primitive cell) is not really
    /// primitive.
    /// </summary>
    public ImmutableArray<SymmetryOperation> Operations { get; }

    /// <summary>The distinct rotations W, acting on reduced coordinates, the identity first.</summary>
    public ImmutableArray<IntMat3> Rotations { get; }

    /// <summary>
    /// The same rotations in Cartesian form. They are orthogonal even if the lattice is slightly noisy.
    /// </summary>
    public ImmutableArray<Mat3> CartesianRotations { get; }

    /// <summary>The first atom of each set of equivalent atoms, in rising order.</summary>
    public ImmutableArray<int> IndependentAtoms { get; }

    internal PrimitiveGroup Group { get; }

    /// <summary>Whether the identity is alone because no symmetry was wanted, not because none was found.</summary>
    internal bool IsSwitchedOff { get; private init; }

    private int OperationCount => translations.Length * cosets.Length;

    /// <summary>The symmetry of a cell.</summary>
    /// <param name="crystal">The cell, primitive or not.</param>
    /// <param name="tolerance">The distance, in Å, within which two positions count as one.</param>
    /// <param name="ignoreMasses">
    /// True for forces and Born charges, which are the same for all isotopes; false for modes.
    /// </param>
    /// <exception cref="RefusalException">The tolerance is out of range, or atoms overlap.</exception>
    public static CrystalSymmetry Find(
        Crystal crystal,
        double tolerance = CellSet.DefaultTolerance,
        bool ignoreMasses = false
    )
    {
        var group = PrimitiveGroup.Find(
            crystal,
            ignoreMasses ? AtomKinds.ForForces(crystal, tolerance) : AtomKinds.ForModes(crystal, tolerance),
            tolerance
        );
        return new(group, group.Cell, tolerance);
    }

    /// <summary>
    /// The symmetry of the forces in a supercell, modulo the translations of its primitive cell. Masses do not count.
    /// </summary>
    /// <remarks>The search runs on the primitive cell alone; the supercell's permutations follow in integers.</remarks>
    public static CrystalSymmetry OfSupercell(CellSet cells) =>
        Extend(
            PrimitiveGroup.Find(
                cells.Primitive,
                AtomKinds.ForForces(cells.Primitive, cells.Tolerance),
                cells.Tolerance
            ),
            cells
        );

    /// <summary>The identity alone: every atom is independent.</summary>
    public static CrystalSymmetry None(Crystal crystal, double tolerance = CellSet.DefaultTolerance)
    {
        var group = Trivial(crystal, tolerance);
        return new(group, group.Cell, tolerance) { IsSwitchedOff = true };
    }

    /// <summary>A supercell with the translations of its primitive cell and nothing else.</summary>
    public static CrystalSymmetry None(CellSet cells) => Extend(Trivial(cells.Primitive, cells.Tolerance), cells);

    /// <summary>The place in <see cref="Rotations"/> of an operation's rotation.</summary>
    public int RotationOf(int operation) => Arguments.Index(operation, OperationCount, "operations") % cosets.Length;

    /// <summary>The Cartesian rotation of an operation.</summary>
    public Mat3 CartesianRotation(int operation) => CartesianRotations[RotationOf(operation)];

    /// <summary>The atom onto which an operation takes an atom.</summary>
    public int Image(int operation, int atom) =>
        Move(
            cosets[RotationOf(operation)],
            translations[operation / cosets.Length],
            Arguments.Index(atom, Crystal.Count, "atoms")
        );

    /// <summary>The <see cref="Image"/> of every atom. It is worked out on first use and kept.</summary>
    public ReadOnlySpan<int> Permutation(int operation) =>
        permutations[Arguments.Index(operation, OperationCount, "operations")] ??= MoveAll(
            cosets[RotationOf(operation)],
            translations[operation / cosets.Length]
        );

    /// <summary>The independent atom to which an atom is equivalent.</summary>
    public int IndependentOf(int atom) => independentOf[Arguments.Index(atom, Crystal.Count, "atoms")];

    /// <summary>
    /// The places in <see cref="Rotations"/> of the rotations that, with some translation, take one atom onto another.
    /// For an atom and itself these are its site symmetry.
    /// </summary>
    public ImmutableArray<int> RotationsTaking(int from, int to)
    {
        Arguments.Index(from, Crystal.Count, "atoms");
        Arguments.Index(to, Crystal.Count, "atoms");
        return
        [
            .. Enumerable.Range(0, cosets.Length).Where(r => cosets[r].Images[cell.SiteOf[from]] == cell.SiteOf[to]),
        ];
    }

    /// <summary>
    /// The image of every atom under the operation that has a given rotation and takes one atom onto another.
    /// </summary>
    /// <param name="rotation">One of <see cref="RotationsTaking"/>.</param>
    /// <param name="from">An atom.</param>
    /// <param name="to">Its image.</param>
    public int[] PermutationTaking(int rotation, int from, int to)
    {
        Arguments.Index(rotation, cosets.Length, "rotations");
        Arguments.Index(from, Crystal.Count, "atoms");
        Arguments.Index(to, Crystal.Count, "atoms");
        var coset = cosets[rotation];
        int site = cell.SiteOf[from];
        if (coset.Images[site] != cell.SiteOf[to])
            throw new ArgumentException("No operation with this rotation joins the two atoms.", nameof(rotation));
        return MoveAll(coset, cell.CellOf[to] - coset.Rotation * cell.CellOf[from] - coset.Shifts[site]);
    }

    /// <summary>
    /// The rotations, acting on reduced coordinates, of the operations that leave an atom in place; the identity first.
    /// </summary>
    public ImmutableArray<IntMat3> SiteSymmetry(int atom) =>
        [.. RotationsTaking(Arguments.Index(atom, Crystal.Count, "atoms"), atom).Select(r => Rotations[r])];

    private static PrimitiveGroup Trivial(Crystal crystal, double tolerance) =>
        PrimitiveGroup.Trivial(
            new(
                crystal,
                IntMat3.Identity,
                [.. Enumerable.Range(0, crystal.Count)],
                [.. crystal.Atoms.Select(atom => atom.Position)]
            ),
            tolerance
        );

    private static CrystalSymmetry Extend(PrimitiveGroup group, CellSet cells)
    {
        var siteOf = new int[cells.Supercell.Count];
        for (int atom = 0; atom < siteOf.Length; atom++)
            siteOf[atom] = group.Cell.SiteOf[cells.PrimitiveOf(atom)];
        return new(
            group,
            new(cells.Supercell, group.Cell.Repeats * cells.PrimitiveToSupercell, siteOf, group.Cell.Sites),
            cells.Tolerance
        );
    }

    /// <summary>Reduced coordinates in [0, 1), without rounding error turning 0 into 1.</summary>
    internal static Vec3 Tidy(Vec3 reduced)
    {
        static double Snap(double x) => Math.Abs(x - Math.Round(x)) < LastBits ? 0 : x - Math.Floor(x);
        return new(Snap(reduced.X), Snap(reduced.Y), Snap(reduced.Z));
    }

    // Also notes in independentOf which of them stands for each atom.
    private ImmutableArray<int> FindIndependentAtoms()
    {
        int[] orbitOf = Orbits.Label(cell.Sites.Length, Array.ConvertAll(cosets, coset => coset.Images));
        var firstOfOrbit = new int[cell.Sites.Length];
        Array.Fill(firstOfOrbit, -1);
        var independent = new List<int>();
        for (int atom = 0; atom < Crystal.Count; atom++)
        {
            int orbit = orbitOf[cell.SiteOf[atom]];
            if (firstOfOrbit[orbit] < 0)
            {
                firstOfOrbit[orbit] = atom;
                independent.Add(atom);
            }

            independentOf[atom] = firstOfOrbit[orbit];
        }

        return [.. independent];
    }

    private int Move(SiteOperation coset, Int3 translation, int atom)
    {
        int site = cell.SiteOf[atom];
        return cell.AtomAt(coset.Images[site], coset.Rotation * cell.CellOf[atom] + coset.Shifts[site] + translation);
    }

    private int[] MoveAll(SiteOperation coset, Int3 translation)
    {
        var images = new int[Crystal.Count];
        for (int atom = 0; atom < images.Length; atom++)
            images[atom] = Move(coset, translation, atom);
        return images;
    }
}

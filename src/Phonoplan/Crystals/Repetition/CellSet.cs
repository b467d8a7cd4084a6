using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>
/// The unit cell, the supercell and the primitive cell of one calculation, and the maps between their atoms.
/// </summary>
/// <remarks>Each primitive atom is represented by the first of its copies in the supercell. Every other copy is that
/// atom moved by a primitive lattice vector, its <see cref="CellOf"/>.</remarks>
public sealed class CellSet
{
    /// <summary>The default distance, in Å, within which two positions count as one.</summary>
    public const double DefaultTolerance = 1e-5;

    // How far from whole the repeats of the primitive cell may be, when its matrix has ⅓ typed as 0.3333.
    private const double TypedFraction = 1e-3;

    // What the arithmetic of a change of basis leaves of a coordinate that is zero.
    private const double LastBits = 1e-13;

    private readonly LatticeQuotient cells;
    private readonly int[] primitiveOf;
    private readonly int[] atomAt;
    private readonly Int3[] cellOf;
    private WignerSeitzImages? images;
    private PairRanges? ranges;

    /// <summary>Builds the supercell (a b c) S and the primitive cell (a b c) P of a unit cell.</summary>
    /// <exception cref="RefusalException">
    /// S is singular or too large, or the crystal lacks the translations of P.
    /// </exception>
    public CellSet(Crystal unitCell, IntMat3 supercellMatrix, Mat3 primitiveMatrix, double tolerance = DefaultTolerance)
    {
        UnitCell = unitCell;
        SupercellMatrix = supercellMatrix;
        Tolerance = tolerance;
        Supercell = Supercells.Build(unitCell, supercellMatrix);
        var repeats = primitiveMatrix.Inverse() * supercellMatrix;
        PrimitiveToSupercell = repeats.MaxAbs < Limits.Atoms ? repeats.Round() : default;
        double cellCount = Math.Abs(((Mat3)PrimitiveToSupercell).Determinant);
        bool isWhole = (repeats - PrimitiveToSupercell).MaxAbs < TypedFraction;
        if (!isWhole || cellCount < 1 || Supercell.Count % cellCount != 0)
            throw WrongPrimitive("the supercell is not made of whole primitive cells");

        // Rebuilt from integers, so that 0.333333 stands for exactly ⅓.
        var toPrimitive = (Mat3)PrimitiveToSupercell;
        PrimitiveMatrix = 1 / toPrimitive.Determinant * ((Mat3)supercellMatrix * toPrimitive.Adjugate());
        cells = new(PrimitiveToSupercell);
        primitiveOf = new int[Supercell.Count];
        cellOf = new Int3[Supercell.Count];
        atomAt = new int[Supercell.Count];
        var lattice = unitCell.Lattice.Transform(PrimitiveMatrix);
        Representatives = Fold(lattice, toPrimitive);
        Atom InPrimitive(Atom atom) => atom with { Position = Tidy(toPrimitive * atom.Position) };
        Primitive = new(lattice, Representatives.Select(i => InPrimitive(Supercell.Atoms[i])));
    }

    /// <summary>The cell as the user gave it.</summary>
    public Crystal UnitCell { get; }

    /// <summary>The cell in which forces are computed.</summary>
    public Crystal Supercell { get; }

    /// <summary>The cell to which q-points and modes refer.</summary>
    public Crystal Primitive { get; }

    /// <summary>The supercell's vectors, as columns in the basis of the unit cell.</summary>
    public IntMat3 SupercellMatrix { get; }

    /// <summary>The primitive vectors, as columns in the basis of the unit cell.</summary>
    public Mat3 PrimitiveMatrix { get; }

    /// <summary>The supercell's vectors, as columns in the primitive basis.</summary>
    public IntMat3 PrimitiveToSupercell { get; }

    /// <summary>The distance, in Å, within which two positions count as one.</summary>
    public double Tolerance { get; }

    /// <summary>The number of primitive cells in the supercell.</summary>
    public int CellCount => cells.Count;

    /// <summary>For each primitive atom, the supercell atom that stands for it (phonopy's p2s_map).</summary>
    public ImmutableArray<int> Representatives { get; }

    /// <summary>The shortest vectors from each primitive atom to each supercell atom.</summary>
    public WignerSeitzImages Images => images ??= new(this);

    /// <summary>Which pairs of supercell atoms a cutoff radius takes in.</summary>
    internal PairRanges Ranges => ranges ??= new(this);

    /// <summary>The primitive atom of which a supercell atom is a copy.</summary>
    public int PrimitiveOf(int atom) => primitiveOf[Arguments.Index(atom, primitiveOf.Length, "supercell atoms")];

    /// <summary>The primitive lattice vector from an atom's representative to the atom.</summary>
    public Int3 CellOf(int atom) => cellOf[Arguments.Index(atom, cellOf.Length, "supercell atoms")];

    /// <summary>
    /// The supercell atom that is a primitive atom's representative moved by a primitive lattice vector.
    /// </summary>
    public int AtomAt(int primitiveAtom, Int3 cell)
    {
        Arguments.Index(primitiveAtom, Representatives.Length, "primitive atoms");
        return atomAt[primitiveAtom * cells.Count + cells.IndexOf(cell)];
    }

    /// <summary>Where a primitive lattice vector takes a supercell atom.</summary>
    public int Translate(int atom, Int3 by) => AtomAt(PrimitiveOf(atom), cellOf[atom] + by);

    /// <summary>
    /// Where <paramref name="atom"/> goes under the translation that takes <paramref name="origin"/> to its
    /// representative.
    /// </summary>
    public int RelativeTo(int origin, int atom) =>
        Translate(atom, -cellOf[Arguments.Index(origin, cellOf.Length, "supercell atoms")]);

    // Rounding can leave a coordinate just under 1, which is 0.
    private static Vec3 Tidy(Vec3 position)
    {
        static double Snap(double x) => x is < LastBits or > 1 - LastBits ? 0 : x;
        var wrapped = position.Wrap();
        return new(Snap(wrapped.X), Snap(wrapped.Y), Snap(wrapped.Z));
    }

    // Opposite moments may fold, because time reversal leaves the force constants alone.
    private bool AreAlike(Atom a, Atom b)
    {
        Vec3 first = a.Moment?.Vector ?? default;
        Vec3 second = b.Moment?.Vector ?? default;
        return a.Element == b.Element
            && Math.Abs(a.Mass - b.Mass) < GeometryTolerances.SameMass
            && Math.Min((first - second).MaxAbs, (first + second).MaxAbs) < GeometryTolerances.SameMoment(Tolerance);
    }

    private static RefusalException WrongPrimitive(string reason) =>
        new(
            $"the primitive matrix does not fit the crystal: {reason}.",
            "let symmetry choose the primitive cell, or give the centring that the cell has (P, F, I, A, C or R). "
                + "For a noisy cell, raise the symmetry tolerance."
        )
        {
            Remedies = [Remedy.PrimitiveCell, Remedy.SymmetryTolerance],
        };

    private static RefusalException Overlap(int first, int second) =>
        new(
            $"supercell atoms {first + 1} and {second + 1} overlap.",
            "remove the repeated atom, or lower the symmetry tolerance."
        )
        {
            Remedies = [Remedy.SymmetryTolerance],
        };

    // Sorts the supercell's atoms onto the primitive sites, fills the maps between them, and returns the first atom on
    // each site.
    private ImmutableArray<int> Fold(Lattice primitiveLattice, Mat3 toPrimitive)
    {
        int expected = Supercell.Count / cells.Count;
        var sites = new PositionIndex(primitiveLattice, Tolerance, expected);
        var first = new List<int>(expected);
        Array.Fill(atomAt, -1);
        for (int i = 0; i < Supercell.Count; i++)
        {
            var position = toPrimitive * Supercell.Atoms[i].Position;
            int site = sites.Find(position);
            if (site < 0)
            {
                if (first.Count == expected)
                    throw WrongPrimitive(
                        $"its translations take some {Supercell.Atoms[i].Label} atom to an empty place"
                    );
                site = sites.Add(position);
                first.Add(i);
            }

            var representative = Supercell.Atoms[first[site]];
            if (!AreAlike(representative, Supercell.Atoms[i]))
                throw WrongPrimitive(
                    $"it folds {Supercell.Atoms[i].Label} onto a {representative.Label} atom "
                        + "of another element, mass or moment"
                );
            primitiveOf[i] = site;
            cellOf[i] = (position - toPrimitive * representative.Position).Round();
            int slot = site * cells.Count + cells.IndexOf(cellOf[i]);
            if (atomAt[slot] >= 0)
                throw Overlap(atomAt[slot], i);
            atomAt[slot] = i;
        }

        return [.. first];
    }
}

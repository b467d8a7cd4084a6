using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>
/// The space-group type of a crystal, and its standard cells, in the conventions of spglib and phonopy.
/// </summary>
/// <remarks>
/// The group belongs to the structure, so a supercell has that of its unit cell. Masses and labels do not count. With
/// magnetic moments it is the group of the magnetic cell's operations, with or without time reversal.
/// </remarks>
public sealed class SpaceGroup
{
    // The lattice is exactly symmetric by now, so only arithmetic parts an angle from 90° or 120°.
    private const double WholeDegree = 1e-10;

    private readonly PrimitiveGroup group;
    private readonly StandardSetting setting;
    private readonly Lattice ideal;
    private Vec3[]? standardSites;

    internal SpaceGroup(PrimitiveGroup group)
    {
        this.group = group;
        PointGroup = PointGroup.Of(group.Rotations());
        ideal = group.SymmetricLattice();
        setting = StandardSetting.Find(group, PointGroup, ideal);
    }

    /// <summary>The number in the International Tables, 1 to 230.</summary>
    public int Number => setting.Number;

    /// <summary>The short Hermann-Mauguin symbol, such as "Fd-3m" or "P6_3mc".</summary>
    public string Symbol => SpaceGroupTable.Rows[Number - 1].Symbol;

    /// <summary>The Hall symbol of the standard setting.</summary>
    public string Hall => SpaceGroupTable.Rows[Number - 1].Hall;

    /// <summary>The point group.</summary>
    public PointGroup PointGroup { get; }

    /// <summary>The centring of the standard conventional cell: P, A, C, I, F or R.</summary>
    public char Centring => Symbol[0];

    /// <summary>
    /// The tolerance, in Å, at which the group was found. It is below the one asked for if noise made that one give no
    /// group.
    /// </summary>
    public double Tolerance => group.Tolerance;

    /// <summary>The standard conventional vectors, as columns in the basis of the given cell.</summary>
    public Mat3 ConventionalMatrix => InGivenCell(setting.Axes);

    /// <summary>The standard primitive vectors, as columns in the basis of the given cell.</summary>
    public Mat3 PrimitiveMatrix => InGivenCell((setting.Axes * CentringMatrix).Round());

    /// <summary>
    /// The shift p in x_standard = C⁻¹ x + p, where C is <see cref="ConventionalMatrix"/>. It is the shortest one
    /// possible.
    /// </summary>
    public Vec3 OriginShift => setting.Shift;

    internal PrimitiveGroup Operations => group;

    private Mat3 CentringMatrix => Crystals.Centring.PrimitiveMatrix(Centring)!.Value;

    private Vec3[] StandardSites => standardSites ??= SymmetriseSites();

    /// <summary>Identifies the space group of a crystal.</summary>
    /// <param name="crystal">Any cell of it, in any basis, orientation and origin.</param>
    /// <param name="tolerance">The distance, in Å, within which two positions count as one.</param>
    /// <exception cref="RefusalException">The tolerance is out of range, or atoms overlap.</exception>
    public static SpaceGroup Find(Crystal crystal, double tolerance = CellSet.DefaultTolerance) =>
        new(PrimitiveGroup.Find(crystal, AtomKinds.ForStructures(crystal, tolerance), tolerance));

    /// <summary>
    /// The primitive matrix that "auto" stands for: that of the standard primitive cell, which may differ from the
    /// identity even for a primitive cell. It never folds together atoms that differ in mass, label or moment.
    /// </summary>
    public static Mat3 GuessPrimitiveMatrix(Crystal crystal, double tolerance = CellSet.DefaultTolerance) =>
        KeepingCopies(crystal, tolerance).PrimitiveMatrix;

    /// <summary>
    /// The standard conventional cell, made exactly symmetric: a along x, b in the xy plane, atoms grouped by species.
    /// </summary>
    public Crystal ConventionalCell() => StandardCell(Mat3.Identity, CentringTranslations());

    /// <summary>
    /// The standard primitive cell, made exactly symmetric, in the orientation of <see cref="ConventionalCell"/>.
    /// </summary>
    public Crystal PrimitiveCell() => StandardCell(CentringMatrix, [default]);

    /// <summary>The Wyckoff letter of an atom of the given cell. Where the group has several equivalent
    /// origins, it refers to <see cref="OriginShift"/>.</summary>
    public char WyckoffLetter(int atom)
    {
        Arguments.Index(atom, group.Cell.SiteOf.Length, "atoms");
        var orbit = group.Operations.Select(operation => operation.Images[group.Cell.SiteOf[atom]]).Distinct();
        return WyckoffPositions.Letter(
            Number,
            [.. from site in orbit from shift in CentringTranslations() select StandardSites[site] + shift]
        );
    }

    /// <summary>The point group of the operations that leave an atom of the given cell in place.</summary>
    public PointGroup SitePointGroup(int atom)
    {
        int site = group.Cell.SiteOf[Arguments.Index(atom, group.Cell.SiteOf.Length, "atoms")];
        return PointGroup.Of(
            group.Operations.Where(operation => operation.Images[site] == site).Select(operation => operation.Rotation)
        );
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Symbol} ({Number})");

    /// <summary>
    /// The structure's group, unless its smallest cell would merge atoms of different mass or label; then the group
    /// that keeps them apart.
    /// </summary>
    internal static SpaceGroup KeepingCopies(Crystal crystal, double tolerance)
    {
        var group = PrimitiveGroup.Find(crystal, AtomKinds.ForStructures(crystal, tolerance), tolerance);
        var kinds = AtomKinds.ForCells(crystal, tolerance);
        for (int atom = 0; atom < crystal.Count; atom++)
        {
            if (kinds[atom] != kinds[group.Cell.AtomAt(group.Cell.SiteOf[atom], default)])
                return new(PrimitiveGroup.Find(crystal, kinds, tolerance));
        }
        return new(group);
    }

    /// <summary>The exactly symmetric conventional lattice, in the orientation of the given cell.</summary>
    internal Lattice ConventionalLattice() => ideal.Transform(setting.Axes);

    // In integers until the last division, so that ½ and ⅓ come out to the last bit, and no zero is negative.
    private Mat3 InGivenCell(IntMat3 columns)
    {
        var repeats = group.Cell.Repeats;
        int sign = Math.Sign(group.Cell.Repeats.Determinant);
        Mat3 scaled = sign * (repeats.Adjugate() * columns);
        double cells = group.Cell.Cells.Count;
        return new(scaled.Row0 / cells, scaled.Row1 / cells, scaled.Row2 / cells);
    }

    private Vec3[] CentringTranslations() =>
        [.. Supercells.LatticePoints(CentringMatrix.Inverse().Round()).Select(point => CentringMatrix * point)];

    private Vec3[] SymmetriseSites()
    {
        var toConventional = ((Mat3)setting.Axes).Inverse();
        return Array.ConvertAll(group.SymmetricSites(), site => toConventional * site + setting.Shift);
    }

    private Crystal StandardCell(Mat3 columns, Vec3[] translations)
    {
        static double Exact(double angle) =>
            Math.Abs(angle - Math.Round(angle)) < WholeDegree ? Math.Round(angle) : angle;
        var given = ConventionalLattice();
        var toCell = columns.Inverse();
        var standard = Lattice.FromParameters(
            given.Lengths,
            new(Exact(given.Angles.X), Exact(given.Angles.Y), Exact(given.Angles.Z))
        );
        var atoms = new List<Atom>();
        for (int site = 0; site < StandardSites.Length; site++)
        {
            var atom = group.Cell.Crystal.Atoms[group.Cell.AtomAt(site, default)];
            if (atom.Moment is { IsCollinear: false } moment)
            {
                var turned = standard.ToCartesian(given.ToReduced(moment.Vector));
                atom = atom with { Moment = MagneticMoment.NonCollinear(turned) };
            }

            foreach (var shift in translations)
                atoms.Add(atom with { Position = CrystalSymmetry.Tidy(toCell * (StandardSites[site] + shift)) });
        }

        return new(standard.Transform(columns), atoms.GroupBy(atom => atom.Label).SelectMany(species => species));
    }
}

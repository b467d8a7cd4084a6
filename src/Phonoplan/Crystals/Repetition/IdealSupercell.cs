using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>A supercell made exactly symmetric, on which ties between distances are decided.</summary>
/// <remarks>Equivalent distances are equal here to the last digits, so a threshold keeps or drops them together. The
/// symmetry is that of the places alone, whatever atoms are on them, and the lattice gets all of its own. That includes
/// every group that the crystal may be given later, and keeps the ties of an alloy or a defect as well.</remarks>
internal sealed class IdealSupercell
{
    private readonly Vec3[] positions;

    /// <param name="cells">The cells as given.</param>
    /// <param name="tolerance">
    /// The distance in Å within which symmetry is looked for; at least that of the cells.
    /// </param>
    public IdealSupercell(CellSet cells, double tolerance)
    {
        var (primitive, sites) = Idealise(cells.Primitive, tolerance, cells.Tolerance);
        Lattice = primitive.Transform(cells.PrimitiveToSupercell);
        positions = new Vec3[cells.Supercell.Count];
        for (int atom = 0; atom < positions.Length; atom++)
        {
            var site = sites[cells.PrimitiveOf(atom)];
            var cell = (cells.PrimitiveToSupercell * cells.Supercell.Atoms[atom].Position - site).Round();
            positions[atom] = primitive.ToCartesian(site + cell);
        }
    }

    public Lattice Lattice { get; }

    /// <summary>The Cartesian vector from one atom to another, in Å.</summary>
    public Vec3 Between(int from, int to) => positions[to] - positions[from];

    private static (Lattice Lattice, Vec3[] Sites) Idealise(Crystal crystal, double tolerance, double least)
    {
        var sites = new Vec3[crystal.Count];
        for (int atom = 0; atom < sites.Length; atom++)
            sites[atom] = crystal.Atoms[atom].Position;
        if (PrimitiveGroup.FindWidest(crystal, AtomKinds.ForPlaces(crystal), tolerance, least) is not { } group)
            return (crystal.Lattice, sites);

        var cell = group.Cell;
        var symmetric = group.SymmetricSites();
        var toCrystal = ((Mat3)cell.Repeats).Inverse();
        for (int atom = 0; atom < sites.Length; atom++)
            sites[atom] = toCrystal * (symmetric[cell.SiteOf[atom]] + cell.CellOf[atom]);

        var bare = new Crystal(cell.Lattice, [crystal.Atoms[0]]);
        var lattice = cell.Lattice;
        if (PrimitiveGroup.FindWidest(bare, AtomKinds.ForPlaces(bare), tolerance, least) is { } holohedry)
            lattice = holohedry.SymmetricLattice().Transform(holohedry.Cell.Repeats);
        return (LatticeSymmetry.Symmetrise(lattice, group.Rotations()).Transform(cell.Repeats), sites);
    }
}

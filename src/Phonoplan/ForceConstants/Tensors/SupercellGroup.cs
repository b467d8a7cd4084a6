using Phonoplan.Crystals;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>
/// The operations of a supercell as tables, less the primitive translations, which the compact form already obeys.
/// </summary>
internal sealed class SupercellGroup
{
    private readonly CrystalSymmetry symmetry;
    private readonly int[]?[] toOrigin;
    private AtomMap[]? operations;

    public SupercellGroup(CellSet cells, CrystalSymmetry symmetry)
    {
        symmetry.RequireOf(cells.Supercell, "supercell");
        Cells = cells;
        this.symmetry = symmetry;
        toOrigin = new int[cells.Supercell.Count][];
    }

    public CellSet Cells { get; }

    /// <summary>Every operation of the supercell is one of these, followed by a primitive translation.</summary>
    public AtomMap[] Operations =>
        operations ??= [
            .. symmetry.Operations.Select(
                (g, op) => new AtomMap(g.Rotation, symmetry.CartesianRotation(op), symmetry.Permutation(op).ToArray())
            ),
        ];

    /// <summary>All operations that take one atom to another.</summary>
    public IEnumerable<AtomMap> Taking(int atom, int target)
    {
        if (symmetry.IndependentOf(atom) != symmetry.IndependentOf(target))
            return [];
        AtomMap MapOf(int r) =>
            new(symmetry.Rotations[r], symmetry.CartesianRotations[r], symmetry.PermutationTaking(r, atom, target));
        return symmetry.RotationsTaking(atom, target).Select(MapOf);
    }

    /// <summary><see cref="CellSet.RelativeTo"/> for all atoms, kept once per cell.</summary>
    public int[] RelativeTo(int origin) => toOrigin[Cells.AtomAt(0, Cells.CellOf(origin))] ??= Tabulate(origin);

    private int[] Tabulate(int origin)
    {
        var relative = new int[Cells.Supercell.Count];
        for (int atom = 0; atom < relative.Length; atom++)
            relative[atom] = Cells.RelativeTo(origin, atom);
        return relative;
    }
}

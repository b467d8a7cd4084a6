using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>A symmetry operation as force constants see it: its rotation, and the atom to which each supercell atom goes.</summary>
internal sealed record AtomMap(IntMat3 Rotation, Mat3 Cartesian, int[] Images);

/// <summary>The operations of a supercell as tables, less the primitive translations, which the compact form already obeys.</summary>
internal sealed class SupercellGroup
{
    private readonly CrystalSymmetry symmetry;
    private readonly int[]?[] toOrigin;
    private AtomMap[]? operations;

    public SupercellGroup(CellSet cells, CrystalSymmetry symmetry)
    {
        symmetry.RequireOf(cells.Supercell, "supercell");
        (Cells, this.symmetry, toOrigin) = (cells, symmetry, new int[cells.Supercell.Count][]);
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
    public IEnumerable<AtomMap> Taking(int atom, int target) =>
        symmetry.IndependentOf(atom) != symmetry.IndependentOf(target)
            ? []
            : symmetry
                .RotationsTaking(atom, target)
                .Select(r => new AtomMap(
                    symmetry.Rotations[r],
                    symmetry.CartesianRotations[r],
                    symmetry.PermutationTaking(r, atom, target)
                ));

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

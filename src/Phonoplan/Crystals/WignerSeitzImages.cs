using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>For each pair of a primitive atom and a supercell atom, the periodic images of the second that are nearest the first.</summary>
/// <remarks>A force constant is shared equally among these images, which keeps the point symmetry away from commensurate q.</remarks>
public sealed class WignerSeitzImages
{
    private readonly int supercellAtoms;
    private readonly int[] starts;
    private readonly Vec3[] vectors;

    internal WignerSeitzImages(CellSet cells)
    {
        var supercell = cells.Supercell;
        supercellAtoms = supercell.Count;
        int pairs =
            Limits.RequireDoubles(
                4.0 * cells.Primitive.Count * supercellAtoms,
                "the table of atom pairs",
                "use a smaller cell."
            ) / 4;
        var nearest = new NearestImages(supercell.Lattice);
        var found = new List<Vec3>(2 * pairs);
        starts = new int[pairs + 1];
        int pair = 0;
        foreach (int origin in cells.Representatives)
            for (int atom = 0; atom < supercellAtoms; atom++)
            {
                nearest.AddAll(
                    supercell.CartesianPosition(atom) - supercell.CartesianPosition(origin),
                    cells.Tolerance,
                    found
                );
                starts[++pair] = found.Count;
            }

        vectors = new Vec3[found.Count];
        for (int i = 0; i < vectors.Length; i++)
            vectors[i] = cells.Primitive.Lattice.ToReduced(found[i]);
    }

    /// <summary>The shortest vectors from the primitive atom to the supercell atom, in reduced coordinates of the primitive cell.
    /// Each has the weight 1/Length.</summary>
    public ReadOnlySpan<Vec3> this[int primitiveAtom, int atom]
    {
        get
        {
            int pair = primitiveAtom * supercellAtoms + atom;
            return vectors.AsSpan(starts[pair], starts[pair + 1] - starts[pair]);
        }
    }
}

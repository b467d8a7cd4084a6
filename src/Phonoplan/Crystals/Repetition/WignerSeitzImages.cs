using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>
/// For each pair of a primitive atom and a supercell atom, the periodic images of the second that are nearest the
/// first.
/// </summary>
/// <remarks>
/// A force constant is shared equally among these images, which keeps the point symmetry away from commensurate q.
/// Which images tie is decided on the exactly symmetric crystal that the cell is a rounded or noisy copy of.
/// </remarks>
public sealed class WignerSeitzImages
{
    // In Å. Arithmetic alone parts equal distances by less, however small the tolerance is set.
    private const double LeastTie = 1e-9;

    private readonly int primitiveAtoms;
    private readonly int supercellAtoms;
    private readonly int[] starts;
    private readonly Vec3[] vectors;

    internal WignerSeitzImages(CellSet cells)
    {
        var supercell = cells.Supercell;
        primitiveAtoms = cells.Primitive.Count;
        supercellAtoms = supercell.Count;
        int pairs = CountPairs(cells);
        var ideal = new IdealSupercell(cells, GeometryTolerances.Forgiving(cells.UnitCell.Lattice, cells.Tolerance));
        var nearest = new NearestImages(ideal.Lattice);
        double tie = GeometryTolerances.OffDecimals * Math.Max(cells.Tolerance, LeastTie);
        Mat3 toPrimitive = cells.PrimitiveToSupercell;
        var found = new List<Vec3>(2 * pairs);
        starts = new int[pairs + 1];
        int pair = 0;
        foreach (int origin in cells.Representatives)
        {
            for (int atom = 0; atom < supercellAtoms; atom++)
            {
                var idealApart = ideal.Between(origin, atom);
                nearest.AddAll(idealApart, tie, found);

                // The ideal cell only chooses the translations. The vectors join the atoms where they are.
                var apart = supercell.Atoms[atom].Position - supercell.Atoms[origin].Position;
                for (int i = starts[pair]; i < found.Count; i++)
                    found[i] = toPrimitive * (apart + ideal.Lattice.ToReduced(found[i] - idealApart).Round());
                starts[++pair] = found.Count;
            }
        }

        vectors = [.. found];
    }

    /// <summary>
    /// The shortest vectors from the primitive atom to the supercell atom, in reduced coordinates of the primitive
    /// cell. Each has the weight 1/Length.
    /// </summary>
    public ReadOnlySpan<Vec3> this[int primitiveAtom, int atom]
    {
        get
        {
            Arguments.Index(primitiveAtom, primitiveAtoms, "primitive atoms");
            Arguments.Index(atom, supercellAtoms, "supercell atoms");
            int pair = primitiveAtom * supercellAtoms + atom;
            return vectors.AsSpan(starts[pair], starts[pair + 1] - starts[pair]);
        }
    }

    /// <summary>
    /// The number of pairs of a primitive atom and a supercell atom, if a table of them fits in memory.
    /// </summary>
    internal static int CountPairs(CellSet cells)
    {
        double doubles = 4.0 * cells.Primitive.Count * cells.Supercell.Count;
        return Limits.RequireDoubles(doubles, "the table of atom pairs", "use a smaller cell.") / 4;
    }
}

using Phonoplan.Crystals;

namespace Phonoplan.ForceConstants;

/// <summary>Checks a dataset before constants are taken from it.</summary>
internal static class ForceData
{
    public static void Require(CellSet cells, DisplacementSet data)
    {
        int count = cells.Supercell.Count;
        if (data.AtomCount != count)
            throw new RefusalException(
                $"the displacements are for {data.AtomCount} atoms, but the supercell has {count}.",
                "use the unit cell and supercell matrix that produced them."
            );
        if (!data.HasForces)
            throw new RefusalException(
                "there are no displacements, or some lack their forces.",
                "collect the forces of all displaced supercells first."
            );
        for (int s = 0; s < data.Cells.Length; s++)
        {
            if (data.Cells[s].Moves.Any(move => move.Atom < 0 || move.Atom >= count))
                throw new RefusalException(
                    $"supercell {s + 1} displaces an atom that is not among its {count}.",
                    "use the cell that produced the displacements."
                );
            if (
                !data.Cells[s].Moves.All(move => move.Vector.MaxAbs < 1e6)
                || !data.Cells[s].Forces.All(force => force.MaxAbs < 1e12)
            )
                throw new RefusalException(
                    $"supercell {s + 1} has a displacement or force that is absurdly large or not a number.",
                    "compute its forces again."
                );
        }
    }
}

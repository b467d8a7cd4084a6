using Phonoplan.Crystals;

namespace Phonoplan.ForceConstants;

/// <summary>Checks a dataset before constants are taken from it.</summary>
internal static class ForceData
{
    // In Å and eV/Å: far past any calculation, and small enough that no product of them overflows.
    private const double LargestMove = 1e6;
    private const double LargestForce = 1e12;

    // In radians: what a lattice with four decimals leaves, and the most that a loose tolerance is taken to mean.
    private const double LeastAngle = 1e-4;
    private const double MostAngle = 3e-3;

    // In Å: about the shortest lattice vector, whose direction the tolerance blurs most.
    private const double ShortVector = 2;

    /// <summary>The share of Σ u² that a direction must have to count as displaced.</summary>
    /// <remarks>In a rounded cell, moves that should lie in one plane stick out of it by a small angle. Constants taken
    /// from that would be the noise of the forces, divided by the angle.</remarks>
    public static double LeastShare(CellSet cells) =>
        Math.Pow(Math.Clamp(cells.Tolerance / ShortVector, LeastAngle, MostAngle), 2);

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
            bool hasSaneMoves = data.Cells[s].Moves.All(move => move.Vector.MaxAbs < LargestMove);
            bool hasSaneForces = data.Cells[s].Forces.All(force => force.MaxAbs < LargestForce);
            if (!hasSaneMoves || !hasSaneForces)
                throw new RefusalException(
                    $"supercell {s + 1} has a displacement or force that is absurdly large or not a number.",
                    "compute its forces again."
                );
        }
    }
}

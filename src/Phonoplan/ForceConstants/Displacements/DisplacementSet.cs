using System.Runtime.CompilerServices;
using Phonoplan.Crystals;

namespace Phonoplan.ForceConstants;

/// <summary>Displaced supercells, with or without their forces.</summary>
/// <param name="AtomCount">The number of atoms in the supercell.</param>
/// <param name="Cells">The supercells, in the order of their files.</param>
public sealed record DisplacementSet(int AtomCount, ImmutableArray<DisplacedCell> Cells)
{
    /// <summary>Whether each supercell moves exactly one atom (phonopy's type 1).</summary>
    public bool IsSystematic => Cells.All(cell => cell.Moves.Length == 1);

    /// <summary>Whether there are supercells, and each has its forces.</summary>
    public bool HasForces => Cells.Length > 0 && Cells.All(cell => cell.Forces.Length == AtomCount);

    /// <summary>Whether there are supercells, and each has its energy.</summary>
    public bool HasEnergies => Cells.Length > 0 && Cells.All(cell => cell.Energy is not null);
}

internal static class DisplacementSets
{
    /// <summary>Refuses, by the name of its parameter, a set that was made for a supercell of another size.</summary>
    public static void RequireOf(
        this DisplacementSet set,
        Crystal supercell,
        [CallerArgumentExpression(nameof(set))] string name = ""
    )
    {
        if (set.AtomCount != supercell.Count)
            throw new ArgumentException(
                $"The displacements are for {set.AtomCount} atoms, but the supercell has {supercell.Count}.",
                name
            );
    }
}

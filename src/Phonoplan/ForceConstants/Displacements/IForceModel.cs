using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>
/// Anything that gives the energy and forces of a periodic structure. Calls may come from several threads.
/// </summary>
public interface IForceModel
{
    /// <summary>Evaluates one structure.</summary>
    ForceResult Evaluate(Crystal structure);

    /// <summary>
    /// Fills in the forces and energies of a dataset. A model overrides this when it can share work between supercells.
    /// </summary>
    DisplacementSet Evaluate(Crystal supercell, DisplacementSet displacements)
    {
        displacements.RequireOf(supercell);
        var cells = displacements.Cells.ToArray();
        Workers.For(cells.Length, i =>
        {
            var (forces, energy) = Evaluate(supercell.Displace(cells[i].ToVectors(supercell.Count)));
            cells[i] = cells[i] with { Forces = forces, Energy = energy };
        });
        return displacements with { Cells = [.. cells] };
    }
}

using Phonoplan.Crystals;
using Phonoplan.Formats.Origins;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>What a run wants of stored force constants of one order.</summary>
/// <param name="Cells">Their cells.</param>
/// <param name="Symmetry">The symmetry of that supercell.</param>
/// <param name="Recipe">How the run would make them.</param>
internal sealed record WantedConstants(CellSet Cells, CrystalSymmetry Symmetry, ConstantsRecipe Recipe)
{
    /// <summary>The file of forces from which the run can make them instead; null if it cannot or may not.</summary>
    public string? RebuildFrom { get; init; }

    /// <summary>The file that they should follow in time: the forces, or else the displacements.</summary>
    public string? MadeFrom { get; init; }

    /// <summary>The flag that insists on the file.</summary>
    public string? Insist { get; init; }

    /// <summary>The flag that passes it over.</summary>
    public string? Ignore { get; init; }
}

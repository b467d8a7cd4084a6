using Phonoplan.Crystals;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>The symmetry of a cell, or only its translations under --nosym.</summary>
internal static class CellSymmetry
{
    public static bool IsUsed(Settings settings) => settings.Is(CellOptions.Symmetry, fallback: true);

    public static CrystalSymmetry OfSupercell(Settings settings, CellSet cells) =>
        IsUsed(settings) ? CrystalSymmetry.OfSupercell(cells) : CrystalSymmetry.None(cells);

    public static CrystalSymmetry Of(Settings settings, Crystal crystal, double tolerance, bool ignoreMasses = false) =>
        IsUsed(settings)
            ? CrystalSymmetry.Find(crystal, tolerance, ignoreMasses)
            : CrystalSymmetry.None(crystal, tolerance);
}

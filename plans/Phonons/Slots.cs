using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Phonons;

/// <summary>Names for the values of which a plan's memory holds more than one of a type.</summary>
internal static class Slots
{
    public const string Supercell = "supercell",
        Primitive = "primitive";

    public static readonly MemoryKey SupercellSymmetryKey = MemoryKey.Of<CrystalSymmetry>(Supercell),
        PrimitiveSymmetryKey = MemoryKey.Of<CrystalSymmetry>(Primitive);

    public static CrystalSymmetry SupercellSymmetry(this StepContext run) => run.Get<CrystalSymmetry>(Supercell);

    public static CrystalSymmetry PrimitiveSymmetry(this StepContext run) => run.Get<CrystalSymmetry>(Primitive);
}

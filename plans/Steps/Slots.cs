using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Names for the values of which a plan's memory holds more than one of a type.</summary>
internal static class Slots
{
    public const string Supercell = "supercell",
        Primitive = "primitive";

    public static readonly MemoryKey SupercellSymmetryKey = MemoryKey.Of<CrystalSymmetry>(Supercell),
        PrimitiveSymmetryKey = MemoryKey.Of<CrystalSymmetry>(Primitive);

    /// <summary>The displaced supercells that are to be computed.</summary>
    public static readonly Datum Displacements = new(typeof(DisplacementSet));

    /// <summary>The same, once they have their forces.</summary>
    public static readonly Datum Forces = new(typeof(DisplacementSet), "with forces");

    /// <summary>Supercells with forces and energies, on which a potential is trained.</summary>
    public static readonly Datum TrainingData = new(typeof(DisplacementSet), "to train on");

    public static CrystalSymmetry SupercellSymmetry(this StepContext run) => run.Get<CrystalSymmetry>(Supercell);

    public static CrystalSymmetry PrimitiveSymmetry(this StepContext run) => run.Get<CrystalSymmetry>(Primitive);
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Names for the values of which a plan's memory holds more than one of a type.</summary>
internal static class Slots
{
    public const string Supercell = "supercell";
    public const string Primitive = "primitive";

    /// <summary>The supercell that a third-order calculation uses for the second order.</summary>
    public const string Phonon = "phonon";

    public static readonly MemoryKey SupercellSymmetryKey = MemoryKey.Of<CrystalSymmetry>(Supercell);
    public static readonly MemoryKey PrimitiveSymmetryKey = MemoryKey.Of<CrystalSymmetry>(Primitive);
    public static readonly MemoryKey PhononCellsKey = MemoryKey.Of<CellSet>(Phonon);
    public static readonly MemoryKey PhononSymmetryKey = MemoryKey.Of<CrystalSymmetry>(Phonon);

    /// <summary>The displaced supercells that are to be computed.</summary>
    public static readonly Datum Displacements = new(typeof(DisplacementSet));

    /// <summary>The same, once they have their forces.</summary>
    public static readonly Datum Forces = new(typeof(DisplacementSet), "with forces");

    /// <summary>Supercells with forces and energies, on which a potential is trained.</summary>
    public static readonly Datum TrainingData = new(typeof(DisplacementSet), "to train on");

    public static CrystalSymmetry SupercellSymmetry(this StepContext run) => run.Get<CrystalSymmetry>(Supercell);

    public static CrystalSymmetry PrimitiveSymmetry(this StepContext run) => run.Get<CrystalSymmetry>(Primitive);

    public static CellSet PhononCells(this StepContext run) => run.Get<CellSet>(Phonon);

    public static CrystalSymmetry PhononSymmetry(this StepContext run) => run.Get<CrystalSymmetry>(Phonon);
}

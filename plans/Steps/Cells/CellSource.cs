using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>The unit cell as it was read, and what came with it.</summary>
/// <param name="UnitCell">The cell.</param>
/// <param name="Path">Its file.</param>
/// <param name="Calculator">The calculator's name; null stands for VASP.</param>
internal sealed record CellSource(Crystal UnitCell, string Path, string? Calculator)
{
    /// <summary>
    /// The supercell matrix when neither an option nor the file gives one; without it, that is refused.
    /// </summary>
    public IntMat3? DefaultDim { get; init; }

    /// <summary>Whether the user named the file. Otherwise it was found in the folder.</summary>
    public bool IsNamed { get; init; }

    /// <summary>The parameter file, when the cell came from one.</summary>
    public PhonopyFile? Parameters { get; init; }

    /// <summary>The calculator's structure file, when the cell came from one.</summary>
    public StructureFile? Structure { get; init; }

    public CalculatorUnits Units => CalculatorUnits.Of(Calculator);

    /// <summary>The unit style that a LAMMPS data file stated.</summary>
    public LammpsUnits? LammpsUnits => Structure?.Lammps?.Units ?? Parameters?.LammpsUnits;

    /// <summary>The calculator, reading and writing in the units that the cell's file stated.</summary>
    public ICalculator Program =>
        LammpsUnits is null ? CalculatorRegistry.Of(Calculator) : new LammpsCalculator(LammpsUnits);

    public static CellSource Of(PhonopyFile file) =>
        new(file.UnitCell, file.Path, file.Calculator) { Parameters = file };
}

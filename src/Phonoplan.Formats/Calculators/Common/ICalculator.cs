using Phonoplan.Crystals;

namespace Phonoplan.Formats.Calculators;

/// <summary>The files of one force program. Everything that crosses this interface is in Å, eV and amu.</summary>
public interface ICalculator
{
    /// <summary>The name in phonopy.yaml and after --calculator, such as "qe".</summary>
    string Name { get; }

    /// <summary>The program's own name, such as "Quantum ESPRESSO".</summary>
    string Title { get; }

    /// <summary>The structure file that is read when none is named.</summary>
    string DefaultCellFile { get; }

    /// <summary>The units of phonopy's files for this calculator.</summary>
    CalculatorUnits Units => CalculatorUnits.Of(Name);

    /// <summary>
    /// Whether the mean force is subtracted from each output, as phonopy does for every program but VASP.
    /// </summary>
    bool RemovesDrift => true;

    /// <summary>Reads a structure.</summary>
    /// <exception cref="RefusalException">The file is missing, malformed or ambiguous.</exception>
    StructureFile ReadStructure(string path);

    /// <summary>
    /// This calculator, for outputs in the units that a structure file states, as a LAMMPS data file can.
    /// </summary>
    ICalculator ForUnitsOf(StructureFile source) => this;

    /// <summary>The file name that phonopy gives a supercell.</summary>
    /// <param name="number">
    /// The padded number of a displaced supercell, such as "001"; null for the perfect one.
    /// </param>
    /// <param name="tag">What sets a second family of supercells apart, such as "fc2"; null for none.</param>
    string SupercellName(string? number, string? tag = null);

    /// <summary>The text of the file, or files, that describe a structure to the program.</summary>
    /// <param name="crystal">The structure.</param>
    /// <param name="name">The name of the main file, which comes first in the result.</param>
    /// <param name="source">
    /// A file read by this calculator, whose pseudopotentials and the like are carried over.
    /// </param>
    IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null);

    /// <summary>
    /// The text of a MAGMOM file in the atom order of <see cref="WriteStructure"/>; null if none is needed.
    /// </summary>
    string? WriteMoments(Crystal crystal) => null;

    /// <summary>Reads the results in an output file: one, except in formats that hold a series of supercells.</summary>
    /// <param name="path">The file.</param>
    /// <param name="lattice">The supercell's lattice, for a format that gives forces along its axes.</param>
    /// <exception cref="RefusalException">
    /// The run is unfinished, unconverged or a relaxation, or the file is not of this program.
    /// </exception>
    IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice);
}

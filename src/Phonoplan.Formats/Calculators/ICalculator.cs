using Phonoplan.Crystals;
using Phonoplan.Numerics;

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

    /// <summary>Reads a structure.</summary>
    /// <exception cref="RefusalException">The file is missing, malformed or ambiguous.</exception>
    StructureFile ReadStructure(string path);

    /// <summary>The file name that phonopy gives a supercell.</summary>
    /// <param name="number">The padded number of a displaced supercell, such as "001"; null for the perfect one.</param>
    /// <param name="tag">What sets a second family of supercells apart, such as "fc2"; null for none.</param>
    /// <param name="source">The unit cell's file, if there is one.</param>
    string SupercellName(string? number, string? tag = null, StructureFile? source = null);

    /// <summary>The text of the file, or files, that describe a structure to the program.</summary>
    /// <param name="crystal">The structure.</param>
    /// <param name="name">The name of the main file, which comes first in the result.</param>
    /// <param name="source">A file read by this calculator, whose pseudopotentials and the like are carried over.</param>
    IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null);

    /// <summary>Reads the results in an output file: one, except in formats that hold a series of supercells.</summary>
    /// <exception cref="RefusalException">The run is unfinished, unconverged or a relaxation, or the file is not of this program.</exception>
    IReadOnlyList<CalculatorOutput> ReadOutputs(string path);
}

/// <summary>A structure as read from a calculator's file. A calculator extends it with what its writer carries over.</summary>
/// <param name="Path">The file.</param>
/// <param name="Crystal">The structure.</param>
public record StructureFile(string Path, Crystal Crystal)
{
    /// <summary>What the user should know about how the file was read.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];
}

/// <summary>A file that is yet to be saved.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Text">Its content.</param>
public sealed record GeneratedFile(string Name, string Text);

/// <summary>One force calculation, in the atom order and axes of its output file.</summary>
/// <param name="Path">The file.</param>
/// <param name="Forces">The Cartesian forces, in eV/Å.</param>
public sealed record CalculatorOutput(string Path, ImmutableArray<Vec3> Forces)
{
    /// <summary>The total energy in eV, if the file gives one.</summary>
    public double? Energy { get; init; }

    /// <summary>The lattice, if the file gives one.</summary>
    public Lattice? Lattice { get; init; }

    /// <summary>The positions; empty if the file gives none.</summary>
    public ImmutableArray<Vec3> Positions { get; init; } = [];

    /// <summary>Whether <see cref="Positions"/> are reduced coordinates. Otherwise they are Cartesian, in Å.</summary>
    public bool PositionsAreReduced { get; init; }

    /// <summary>The element of each atom; empty if the file names none.</summary>
    public ImmutableArray<Element> Elements { get; init; } = [];

    /// <summary>Whether the file may list only one atom of each set that the displaced cell's symmetry makes equivalent.</summary>
    public bool OmitsEquivalentAtoms { get; init; }
}

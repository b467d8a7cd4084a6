using Phonoplan.Crystals;

namespace Phonoplan.Formats.Calculators;

/// <summary>LAMMPS: a data file in, a text dump with fx, fy and fz out.</summary>
/// <param name="statedUnits">
/// The units of the files that are written, and of dumps that state none; metal for null.
/// </param>
internal sealed class LammpsCalculator(LammpsUnits? statedUnits = null) : ICalculator
{
    public string Name => "lammps";

    public string Title => "LAMMPS";

    public string DefaultCellFile => "unitcell";

    public StructureFile ReadStructure(string path) => LammpsData.Read(path);

    public ICalculator ForUnitsOf(StructureFile source) => new LammpsCalculator(source.Lammps?.Units);

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, "");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
            LammpsDataWriter.Write(output, crystal, source, statedUnits ?? source?.Lammps?.Units ?? LammpsUnits.Metal)
        );

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice) =>
        LammpsDump.Read(path, statedUnits ?? LammpsUnits.Metal);
}

using Phonoplan.Crystals;

namespace Phonoplan.Formats.Calculators;

/// <summary>VASP: POSCAR in, vasprun.xml or OUTCAR out.</summary>
internal sealed class VaspCalculator : ICalculator
{
    public string Name => "vasp";

    public string Title => "VASP";

    public string DefaultCellFile => "POSCAR";

    public bool RemovesDrift => false;

    public StructureFile ReadStructure(string path) => Poscar.Read(path);

    public string SupercellName(string? number, string? tag = null)
    {
        string stem = tag is null ? "POSCAR" : $"POSCAR_{tag.ToUpperInvariant()}";
        return number is null ? $"S{stem}" : $"{stem}-{number}";
    }

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output => Poscar.Write(output, crystal));

    public string? WriteMoments(Crystal crystal) => Magmom.Line([.. Poscar.Groups(crystal).SelectMany(group => group)]);

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice) => [VaspRun.Read(path).Output()];
}

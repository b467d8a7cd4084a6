using Phonoplan.Crystals;

namespace Phonoplan.Formats.Calculators;

/// <summary>Fleur: the input of its generator inpgen in, FORCES_SORT or FORCES out.</summary>
internal sealed class FleurCalculator : ICalculator
{
    public string Name => "fleur";

    public string Title => "Fleur";

    public string DefaultCellFile => "fleur.in";

    public StructureFile ReadStructure(string path) => InpgenFile.Read(path);

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".in");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output => InpgenFile.Write(output, crystal.RightHanded(), source));

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice) => [FleurForces.Read(path)];
}

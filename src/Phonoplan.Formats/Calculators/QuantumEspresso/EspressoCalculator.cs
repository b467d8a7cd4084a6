using Phonoplan.Crystals;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// Quantum ESPRESSO's pw.x. A supercell is written as its three cards, to follow the user's namelists.
/// </summary>
internal sealed class EspressoCalculator : ICalculator
{
    public string Name => "qe";

    public string Title => "Quantum ESPRESSO";

    public string DefaultCellFile => "unitcell.in";

    public StructureFile ReadStructure(string path) => PwInput.Read(path);

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".in");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
        {
            var species = new SpeciesTable(crystal, source);
            output.Line($"! ibrav = 0, nat = {crystal.Count}, ntyp = {species.All.Count}");
            output.Line("CELL_PARAMETERS bohr");
            output.WriteRows(1 / Units.AngstromPerBohr * crystal.Lattice.Vectors);
            output.Line("ATOMIC_SPECIES");
            foreach (var kind in species.All)
                output.Line($" {kind.Label, -3} {kind.Mass, 12} {kind.Data ?? $"{kind.Element}.UPF"}");
            output.Line("ATOMIC_POSITIONS crystal");
            for (int i = 0; i < crystal.Count; i++)
                output.Line($" {species.Of(i).Label, -3} {crystal.Atoms[i].Position, 19:F15}");
        });

    public string? WriteMoments(Crystal crystal) => Magmom.Line(crystal.Atoms);

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice) => [PwOutput.Read(path)];
}

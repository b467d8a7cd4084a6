using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Formats.Calculators;

/// <summary>The calculator inputs for a set of displacements.</summary>
public static class SupercellFiles
{
    /// <summary>
    /// The perfect supercell, MAGMOM if it is needed, and then each displaced supercell. Each is made when it is
    /// reached.
    /// </summary>
    public static IEnumerable<GeneratedFile> Generate(
        ICalculator calculator,
        Crystal supercell,
        DisplacementSet displacements,
        StructureFile? source = null,
        SupercellNaming? naming = null
    )
    {
        naming ??= new();
        foreach (var file in calculator.WriteStructure(supercell, calculator.SupercellName(null, naming.Tag), source))
            yield return file;
        if (calculator.WriteMoments(supercell) is { } moments)
            yield return new(naming.Tag is null ? "MAGMOM" : $"MAGMOM_{naming.Tag.ToUpperInvariant()}", moments);
        foreach (var (index, cell) in displacements.Cells.Index())
        {
            var displaced = supercell.Displace(cell.ToVectors(supercell.Count));
            string name = calculator.SupercellName(naming.NumberOf(index), naming.Tag);
            foreach (var file in calculator.WriteStructure(displaced, name, source))
                yield return file;
        }
    }
}

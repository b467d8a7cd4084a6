using System.Globalization;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Formats.Calculators;

/// <summary>How a family of supercell files is named.</summary>
/// <param name="Digits">The least number of digits in a file's number: 3 in phonopy, 5 in phono3py.</param>
/// <param name="Tag">What sets a second family apart: "fc2" gives POSCAR_FC2-00001 or supercell_fc2-00001.in.</param>
public sealed record SupercellNaming(int Digits = 3, string? Tag = null)
{
    /// <summary>The number in each displaced supercell's name; empty for 1, 2, 3 and so on.</summary>
    public ImmutableArray<int> Numbers { get; init; } = [];

    /// <summary>The padded number of the displaced supercell at an index, from 0.</summary>
    public string NumberOf(int index) =>
        (Numbers.IsEmpty ? index + 1 : Numbers[index]).ToString(CultureInfo.InvariantCulture).PadLeft(Digits, '0');
}

/// <summary>The calculator inputs for a set of displacements.</summary>
public static class SupercellFiles
{
    /// <summary>The perfect supercell, MAGMOM if it is needed, and then each displaced supercell. Each is made when it is reached.</summary>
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
        for (int i = 0; i < displacements.Cells.Length; i++)
        {
            var displaced = supercell.Displace(displacements.Cells[i].ToVectors(supercell.Count));
            foreach (
                var file in calculator.WriteStructure(
                    displaced,
                    calculator.SupercellName(naming.NumberOf(i), naming.Tag),
                    source
                )
            )
                yield return file;
        }
    }

    /// <summary>The MAGMOM line of an INCAR for these atoms; null if none has a moment.</summary>
    internal static string? MagmomLine(IReadOnlyList<Atom> atoms)
    {
        if (atoms.All(atom => atom.Moment is null))
            return null;
        bool isCollinear = atoms.All(atom => atom.Moment?.IsCollinear ?? true);
        var values = atoms
            .Select(atom => atom.Moment?.Vector ?? default)
            .SelectMany(moment => isCollinear ? [moment.Z] : moment.ToArray());
        return $" MAGMOM = {string.Join(' ', values.Select(Text.TextOutput.Float))}\n";
    }
}

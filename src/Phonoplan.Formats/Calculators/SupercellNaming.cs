using System.Globalization;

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

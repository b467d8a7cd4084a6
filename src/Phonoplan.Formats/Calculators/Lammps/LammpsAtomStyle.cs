using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// The columns of the section Atoms: id, [molecule], type, [charge], position, [spin], [image flags].
/// </summary>
internal sealed record LammpsAtomStyle(
    string Name,
    bool HasMolecule = false,
    bool HasCharge = false,
    bool HasSpin = false
)
{
    private const int ImageFlags = 3;
    private const int SpinColumns = 4;

    public static readonly LammpsAtomStyle Atomic = new("atomic");

    // In the order in which they are tried for a file that names no style.
    private static readonly LammpsAtomStyle[] All =
    [
        Atomic,
        new("charge", HasCharge: true),
        new("full", HasMolecule: true, HasCharge: true),
        new("molecular", HasMolecule: true),
        new("bond", HasMolecule: true),
        new("angle", HasMolecule: true),
        new("spin", HasSpin: true),
    ];

    public int TypeAt => HasMolecule ? 2 : 1;

    public int PositionAt => TypeAt + (HasCharge ? 2 : 1);

    private int Width => PositionAt + (HasSpin ? 3 + SpinColumns : 3);

    /// <summary>The style in the comment after Atoms or, without one, the style that the columns show.</summary>
    public static LammpsAtomStyle Of(TextLine heading, List<TextLine> rows, int typeCount)
    {
        // An accelerated build adds a suffix, as in atomic/kk.
        string? name = heading.After("#").Words.FirstOrDefault()?.Split('/')[0].ToLowerInvariant();
        string fix =
            $"name the style, as in 'Atoms # charge': one of {string.Join(", ", All.Select(known => known.Name))}.";
        string fault = name is null ? "is unknown" : $"{name} is not supported";
        var style = Array.Find(All, known => name is null ? rows.TrueForAll(known.Fits) : known.Name == name)
            ?? throw heading.Refuse($"the atom style {fault}.", fix);
        if (rows.Find(row => !style.Fits(row)) is { } odd)
            throw odd.Refuse($"this row does not have the {style.Width} columns of the style {style.Name}.", fix);

        bool IsType(string word) => int.TryParse(word, out int type) && type >= 1 && type <= typeCount;
        if (name is null && style.Name == "charge" && rows.TrueForAll(row => IsType(row.Words[2])))
            throw heading.Refuse("the third column may hold charges or, in the style molecular, types.", fix);
        return style;
    }

    private bool Fits(TextLine row) =>
        row.Words.Length == Width
        || (row.Words.Length == Width + ImageFlags && row.Words[Width..].All(flag => int.TryParse(flag, out _)));
}

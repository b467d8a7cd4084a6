using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// One frame of an extended XYZ file: a count, a line of key=value pairs, and a row for each atom. Names are in lower
/// case.
/// </summary>
internal sealed class XyzFrame
{
    private readonly Dictionary<string, TextLine> values = [];
    private readonly Dictionary<string, (int First, int Width)> columns = [];

    public XyzFrame(TextLine comment, ImmutableArray<TextLine> rows)
    {
        Comment = comment;
        Rows = rows;
        ReadValues();
        RequireRowsOfWidth(ReadColumns());
        var vectors = Value("lattice")
            ?? throw comment.Refuse(
                "the frame has no Lattice, so it is not a crystal.",
                "add Lattice=\"ax ay az bx by bz cx cy cz\"."
            );
        Lattice = comment.ToLattice(Mat3.From(vectors.Reals(9, "Lattice")));
    }

    public TextLine Comment { get; }

    public ImmutableArray<TextLine> Rows { get; }

    public Lattice Lattice { get; }

    public IEnumerable<string> ColumnNames => columns.Keys;

    /// <summary>
    /// The next frame, or null at the end of the file. A typed structure may end in a short number; a program's output
    /// may not.
    /// </summary>
    public static XyzFrame? Read(TextSource source, bool isOutput)
    {
        if (source.NextContent() is not { } head)
            return null;
        int count = head.Count(0, "the number of atoms");
        var comment = source.Require("the line with Lattice");
        TextLine NextRow() =>
            isOutput ? source.RequireWholeRow("the last atom") : source.RequireContent("the last atom");
        return new(comment, CellText.Rows(count, NextRow));
    }

    public TextLine? Value(string key) => values.GetValueOrDefault(key);

    public (int First, int Width)? Column(string name) => columns.TryGetValue(name, out var column) ? column : null;

    public IEnumerable<Atom> Atoms() => Atoms([]).Select(atom => atom with { Label = atom.Element.Symbol });

    /// <summary>The atoms. Their species, such as Fe1 and Fe2, are added to those known.</summary>
    public IEnumerable<Atom> Atoms(List<Species> known)
    {
        int? positionAt = (Column("pos") ?? Column("positions"))?.First;
        int? speciesAt = (Column("species") ?? Column("z"))?.First;
        if (positionAt is null || speciesAt is null)
            throw Comment.Refuse(
                "Properties lacks the species or the positions.",
                "start it with species:S:1:pos:R:3."
            );
        return Rows.Select(row =>
        {
            var kind = KindOf(row, row.Word(speciesAt.Value, "the species"), known);
            return kind.At(Lattice.ToReduced(row.Vector(positionAt.Value, "the position")));
        });
    }

    private static Species KindOf(TextLine row, string word, List<Species> known)
    {
        var element = NumberText.TryParse(word, out int number)
            ? Species.RequireElement(row, number)
            : Species.RequireElement(row, word);
        bool isLabel = char.IsLetter(word[0]) && word.Length > element.Symbol.Length;
        string name = isLabel ? word : element.Symbol;
        return Species.FindOrAdd(known, element, name, name);
    }

    /// <summary>The length of the value that starts a text: one word, or all within quotes or brackets.</summary>
    private static int ValueLength(string text)
    {
        int last = text switch
        {
            ['"' or '\'', ..] => text.IndexOf(text[0], 1),
            ['{', ..] => text.IndexOf('}'),
            ['[', '[', ..] => text.IndexOf("]]", StringComparison.Ordinal) + 1,
            ['[', ..] => text.IndexOf(']'),
            _ => text.IndexOfAny([' ', '\t']),
        };
        return last > 0 ? last + 1 : text.Length;
    }

    private void ReadValues()
    {
        string rest = Comment.Text;
        while (rest.Split('=', 2) is [var before, var after])
        {
            string key = before.TrimEnd().Split(' ', '\t')[^1].Trim('"').ToLowerInvariant();
            after = after.TrimStart();
            int length = ValueLength(after);
            values.TryAdd(key, Comment.With(after[..length]).Spaced("\"'{}[]").AsList());
            rest = after[length..];
        }
    }

    /// <summary>Reads Properties, which has name:type:width for each column, and returns the total width.</summary>
    private int ReadColumns()
    {
        string properties = Value("properties")?.Text ?? "species:S:1:pos:R:3";
        int first = 0;
        foreach (string[] property in properties.ToLowerInvariant().Split(':').Chunk(3))
        {
            string name = property[0];
            int width = Comment.With(property.ElementAtOrDefault(2) ?? "").Count(0, $"the width of the column {name}");
            columns[name] = (first, width);
            first = Math.Min(first + width, Limits.Atoms); // The cap prevents an overflow.
        }

        return first;
    }

    private void RequireRowsOfWidth(int width)
    {
        bool mayBeWider = !values.ContainsKey("properties");
        bool Fits(TextLine row) => row.Words.Length == width || (mayBeWider && row.Words.Length > width);
        if (Rows.FirstOrDefault(row => !Fits(row)) is { } odd)
            throw odd.Refuse(
                $"this row has {odd.Words.Length} columns instead of {width}.",
                "correct it, or Properties in the frame's second line."
            );
    }
}

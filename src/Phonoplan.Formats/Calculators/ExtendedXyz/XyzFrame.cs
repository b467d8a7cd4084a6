using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>One frame of an extended XYZ file: a count, a line of key=value pairs, and a row for each atom. Names are in lower case.</summary>
internal sealed class XyzFrame
{
    private readonly Dictionary<string, TextLine> values = [];
    private readonly Dictionary<string, (int First, int Width)> columns = [];

    public XyzFrame(TextLine comment, ImmutableArray<TextLine> rows)
    {
        (Comment, Rows) = (comment, rows);
        for (string rest = comment.Text; rest.Split('=', 2) is [var before, var after]; )
        {
            after = after.TrimStart();
            int end = after switch
            {
                ['"' or '\'', ..] => after.IndexOf(after[0], 1),
                ['{', ..] => after.IndexOf('}'),
                ['[', '[', ..] => after.IndexOf("]]", StringComparison.Ordinal) + 1,
                ['[', ..] => after.IndexOf(']'),
                _ => after.IndexOfAny([' ', '\t']),
            };
            int length = end > 0 ? end + 1 : after.Length;
            values.TryAdd(
                before.TrimEnd().Split(' ', '\t')[^1].Trim('"').ToLowerInvariant(),
                (comment with { Text = after[..length] }).Spaced("\"'{}[]").AsList()
            );
            rest = after[length..];
        }

        int first = 0;
        foreach (
            string[] property in (Value("properties")?.Text ?? "species:S:1:pos:R:3")
                .ToLowerInvariant()
                .Split(':')
                .Chunk(3)
        )
        {
            int width = (comment with { Text = property.ElementAtOrDefault(2) ?? "" }).Count(
                0,
                $"the width of the column {property[0]}"
            );
            columns[property[0]] = (first, width);
            first = Math.Min(first + width, Limits.Atoms);
        }

        if (
            rows.FirstOrDefault(row =>
                row.Words.Length < first || (row.Words.Length > first && values.ContainsKey("properties"))
            ) is
            { } odd
        )
            throw odd.Refuse(
                $"this row has {odd.Words.Length} columns instead of {first}.",
                "correct it, or Properties in the frame's second line."
            );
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

    /// <summary>The next frame, or null at the end of the file. A typed structure may end in a short number; a program's output may not.</summary>
    public static XyzFrame? Read(TextSource source, bool isOutput) =>
        source.NextContent()?.Count(0, "the number of atoms") is { } count
            ? new(
                source.Require("the line with Lattice"),
                CellText.Rows(count, () =>
                    isOutput ? source.RequireWholeRow("the last atom") : source.RequireContent("the last atom")
                )
            )
            : null;

    public TextLine? Value(string key) => values.GetValueOrDefault(key);

    public (int First, int Width)? Column(string name) => columns.TryGetValue(name, out var column) ? column : null;

    public IEnumerable<Atom> Atoms() => Atoms([]).Select(atom => atom with { Label = atom.Element.Symbol });

    /// <summary>The atoms. Their species, such as Fe1 and Fe2, are added to those known.</summary>
    public IEnumerable<Atom> Atoms(List<Species> known)
    {
        if (
            (Column("pos") ?? Column("positions")) is not { } position
            || (Column("species") ?? Column("z")) is not { } species
        )
            throw Comment.Refuse(
                "Properties lacks the species or the positions.",
                "start it with species:S:1:pos:R:3."
            );
        Species KindOf(TextLine row, string word)
        {
            var element = NumberText.TryParse(word, out int number)
                ? Species.RequireElement(row, number)
                : Species.RequireElement(row, word);
            bool isLabel = char.IsLetter(word[0]) && word.Length > element.Symbol.Length;
            string name = isLabel ? word : element.Symbol;
            return Species.FindOrAdd(known, element, name, name);
        }

        return Rows.Select(row =>
            KindOf(row, row.Word(species.First, "the species"))
                .At(Lattice.ToReduced(row.Vector(position.First, "the position")))
        );
    }
}

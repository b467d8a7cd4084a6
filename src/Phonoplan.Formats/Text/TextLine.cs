using Phonoplan.Numerics;

namespace Phonoplan.Formats.Text;

/// <summary>One line of an input file. It reads its own words, so that every refusal has the file and line.</summary>
internal sealed record TextLine(string Path, int Number, string Text)
{
    public const string CommentMarks = "#!";

    private (string Source, string[] Words) split;

    /// <summary>The words between blanks and tabs.</summary>
    public string[] Words =>
        (
            ReferenceEquals(split.Source, Text)
                ? split
                : split = (Text, Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        ).Words;

    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    /// <summary>The line up to the first of the given characters.</summary>
    public TextLine WithoutComment(string marks = CommentMarks) =>
        Text.AsSpan().IndexOfAny(marks) is var at and >= 0 ? this with { Text = Text[..at] } : this;

    /// <summary>Whether the line holds this text, in any letter case.</summary>
    public bool Contains(string text) => Text.Contains(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the line starts with this text after its indentation, in any letter case.</summary>
    public bool StartsWith(string text) =>
        Text.AsSpan().TrimStart().StartsWith(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>The word at an index; <paramref name="what"/> names it in a refusal, as in "the scale factor".</summary>
    public string Word(int index, string what) =>
        index < Words.Length
            ? Words[index]
            : throw Refuse($"{what} is missing or incomplete on this line.", "complete the line.");

    public double Real(int index, string what) => ParseReal(Word(index, what), what);

    public int Integer(int index, string what) => ParseInteger(Word(index, what), what);

    /// <summary>Three numbers, starting at a word.</summary>
    public Vec3 Vector(int first, string what) => new(Real(first, what), Real(first + 1, what), Real(first + 2, what));

    /// <summary>All words as numbers.</summary>
    public double[] Reals(string what) => Array.ConvertAll(Words, word => ParseReal(word, what));

    /// <summary>All words as numbers, of which there must be exactly <paramref name="count"/>.</summary>
    public double[] Reals(int count, string what) =>
        Reals(what) is var values && values.Length == count
            ? values
            : throw Refuse(
                $"{what} needs {count} numbers, but this line has {values.Length}.",
                "correct the line, or look for a missing or extra line above it."
            );

    /// <summary>A number cut from this line by other means, such as fixed columns.</summary>
    public double ParseReal(ReadOnlySpan<char> word, string what) =>
        NumberText.TryParse(word, out double value) ? value : throw NotA("number", word, what);

    public int ParseInteger(ReadOnlySpan<char> word, string what) =>
        NumberText.TryParse(word, out int value) ? value : throw NotA("whole number", word, what);

    public InputException Refuse(string cause, string fix) => new(Path, Number, cause, fix);

    /// <summary>Runs physics on what this line began, and gives the file and line to a refusal.</summary>
    public T Blame<T>(Func<T> work) => InputException.Blame(Path, Number, work);

    private InputException NotA(string kind, ReadOnlySpan<char> word, string what)
    {
        var (cause, fix) = NumberText.Explain(word, kind, what);
        return Refuse(cause, fix);
    }
}

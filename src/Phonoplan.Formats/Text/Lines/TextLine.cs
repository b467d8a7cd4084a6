using Phonoplan.Numerics;

namespace Phonoplan.Formats.Text;

/// <summary>One line of an input file. It reads its own words, so that every refusal has the file and line.</summary>
internal sealed record TextLine(string Path, int Number, string Text)
{
    public const string CommentMarks = "#!";

    private (string Source, string[] Words) split;

    /// <summary>The words between blanks and tabs.</summary>
    public string[] Words
    {
        get
        {
            // A copy with another text inherits the old words, so they are kept with the text that they came from.
            if (!ReferenceEquals(split.Source, Text))
                split = (Text, Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            return split.Words;
        }
    }

    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    /// <summary>Another text at the same place in the file, such as a part of this line.</summary>
    public TextLine With(string text) => this with { Text = text };

    /// <summary>The line up to the first of the given characters.</summary>
    public TextLine WithoutComment(string marks = CommentMarks)
    {
        int at = Text.AsSpan().IndexOfAny(marks);
        return at < 0 ? this : With(Text[..at]);
    }

    /// <summary>Whether the line holds this text, in any letter case.</summary>
    public bool Contains(string text) => Text.Contains(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the line starts with this text after its indentation, in any letter case.</summary>
    public bool StartsWith(string text) =>
        Text.AsSpan().TrimStart().StartsWith(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The word at an index; <paramref name="what"/> names it in a refusal, as in "the scale factor".
    /// </summary>
    public string Word(int index, string what)
    {
        if (index >= Words.Length)
            throw Refuse($"{what} is missing or incomplete on this line.", "complete the line.");
        return Words[index];
    }

    public double Real(int index, string what) => ParseReal(Word(index, what), what);

    public int Integer(int index, string what) => ParseInteger(Word(index, what), what);

    /// <summary>Three numbers, starting at a word.</summary>
    public Vec3 Vector(int first, string what) => new(Real(first, what), Real(first + 1, what), Real(first + 2, what));

    /// <summary>All words as numbers.</summary>
    public double[] Reals(string what) => Array.ConvertAll(Words, word => ParseReal(word, what));

    /// <summary>All words as numbers, of which there must be exactly <paramref name="count"/>.</summary>
    public double[] Reals(int count, string what)
    {
        double[] values = Reals(what);
        if (values.Length != count)
            throw Refuse(
                $"{what} needs {count} numbers, but this line has {values.Length}.",
                "correct the line, or look for a missing or extra line above it."
            );
        return values;
    }

    /// <summary>A number cut from this line by other means, such as fixed columns.</summary>
    public double ParseReal(ReadOnlySpan<char> word, string what)
    {
        if (!NumberText.TryParse(word, out double value))
            throw NotA("number", word, what);
        return value;
    }

    public int ParseInteger(ReadOnlySpan<char> word, string what)
    {
        if (!NumberText.TryParse(word, out int value))
            throw NotA("whole number", word, what);
        return value;
    }

    public InputException Refuse(string cause, string fix) => new(Path, Number, cause, fix);

    /// <summary>Runs physics on what this line began, and gives the file and line to a refusal.</summary>
    public T Blame<T>(Func<T> work) => InputException.Blame(Path, Number, work);

    private InputException NotA(string kind, ReadOnlySpan<char> word, string what)
    {
        var (cause, fix) = NumberText.Explain(word, kind, what);
        return Refuse(cause, fix);
    }
}

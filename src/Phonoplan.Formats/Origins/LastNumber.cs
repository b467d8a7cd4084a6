using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Origins;

/// <summary>Notices a table that was cut off inside its last number, which would still read as a number.</summary>
/// <remarks>
/// The sign is a last line without a line end, whose number is shorter than that of every line before.
/// </remarks>
internal sealed class LastNumber(TextSource source)
{
    // People type fewer decimals than this, and any number of them.
    private const int FewestPrinted = 5;

    private int? usual;
    private bool isRegular = true;

    /// <summary>Passes on the row that was just read, unless it is cut short.</summary>
    public TextLine Whole(TextLine row)
    {
        string word = row.Words[^1];
        int point = word.IndexOf('.', StringComparison.Ordinal);
        int decimals = point < 0 ? 0 : word.Length - point - 1;
        if (source.EndedMidLine && isRegular && usual >= FewestPrinted && decimals < usual)
            throw row.Refuse(
                $"the file looks cut short: it ends in '{word}', with no line end and fewer digits than the rest.",
                "copy the whole file again. If that number is right, add a line end after it."
            );
        usual ??= decimals;
        isRegular &= decimals == usual;
        return row;
    }
}

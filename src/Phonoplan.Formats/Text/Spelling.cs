namespace Phonoplan.Formats.Text;

/// <summary>Suggests what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The known name nearest to a word, if it is near enough to be a typo.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        if (word.Length > 60)
            return null;
        var (nearest, least) = ((string?)null, Math.Max(2, word.TrimStart('-').Length / 3 + 1));
        foreach (string name in known)
            if (Distance(word.ToUpperInvariant(), name.ToUpperInvariant()) is var distance && distance < least)
                (nearest, least) = (name, distance);
        return nearest;
    }

    // Edits needed, with a swap of neighbours counted as one.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        for (int j = 0; j <= b.Length; j++)
        {
            edits[i, j] =
                i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                        edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                    );
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
        }

        return edits[a.Length, b.Length];
    }
}

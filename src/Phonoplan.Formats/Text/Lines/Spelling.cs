namespace Phonoplan.Formats.Text;

/// <summary>Suggests what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestName = 60;

    /// <summary>The known name nearest to a word, if it is near enough to be a typo.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        if (word.Length > LongestName)
            return null;

        // A typo changes one letter, or up to a third of them.
        int mostEdits = Math.Max(1, word.TrimStart('-').Length / 3);
        string? nearest = null;
        foreach (string name in known)
        {
            int edits = Distance(word.ToUpperInvariant(), name.ToUpperInvariant());
            if (edits > mostEdits)
                continue;
            nearest = name;
            mostEdits = edits - 1;
        }
        return nearest;
    }

    // Edits needed, with a swap of neighbours counted as one.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
            edits[i, 0] = i;
        for (int j = 0; j <= b.Length; j++)
            edits[0, j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                int byGap = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                int byChange = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byGap, byChange);
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap)
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}

using System.Text;

namespace Phonoplan.Plots.Drawing;

/// <summary>A stretch of text on the base line (level 0), below it (−1) or above it (+1).</summary>
internal readonly record struct TextRun(string Text, int Level);

/// <summary>
/// Reads the part of TeX that labels need: Greek letters, subscripts and superscripts between dollar signs.
/// </summary>
internal static class Markup
{
    private const string GreekLetters = "αβγδεζηθικλμνξοπρστυφχψω";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu "
        + "nu xi omicron pi rho sigma tau upsilon phi chi psi omega"
    ).Split(' ');

    /// <summary>The letter that a name such as "Gamma" or "nu" stands for, or null.</summary>
    public static char? Greek(string name)
    {
        int index = Array.IndexOf(GreekNames, name.ToLowerInvariant());
        if (index < 0)
            return null;
        return char.IsUpper(name[0]) ? char.ToUpperInvariant(GreekLetters[index]) : GreekLetters[index];
    }

    /// <summary>Text that is drawn as it stands, whatever it holds.</summary>
    public static string Literal(string text) => text.Replace("$", "$\\dollar$", StringComparison.Ordinal);

    public static List<TextRun> Parse(string text)
    {
        string[] parts = text.Split('$');
        var runs = new List<TextRun>();
        for (int i = 0; i < parts.Length; i++)
        {
            if (i % 2 == 0)
                runs.Add(new(parts[i], 0));
            else if (i == parts.Length - 1)
                runs.Add(new("$" + parts[i], 0));
            else
                AddFormula(parts[i], runs);
        }

        runs.RemoveAll(run => run.Text.Length == 0);
        return runs;
    }

    private static void AddFormula(string formula, List<TextRun> runs)
    {
        for (int at = 0; at < formula.Length; )
        {
            int level = formula[at] switch
            {
                '_' => -1,
                '^' => 1,
                _ => 0,
            };
            if (level != 0)
                at++;
            var text = new StringBuilder();
            // A script takes one symbol or one group; a font command in it passes that on to what follows.
            for (int depth = 0; at < formula.Length && (text.Length == 0 || depth > 0); )
            {
                if (level == 0 && formula[at] is '_' or '^')
                    break;
                if (formula[at] is '{' or '}')
                    depth += formula[at++] == '{' ? 1 : -1;
                else
                    text.Append(NextSymbol(formula, ref at));
            }

            runs.Add(new(text.ToString(), level));
        }
    }

    private static string NextSymbol(string formula, ref int at)
    {
        char first = formula[at++];
        if (first != '\\')
            return first switch
            {
                '-' => "−",
                '\'' => "′",
                _ => first.ToString(),
            };
        int start = at;
        while (at < formula.Length && char.IsAsciiLetter(formula[at]))
            at++;
        return formula[start..at] switch
        {
            "mathrm" or "mathit" or "mathbf" or "mathsf" or "text" or "rm" => "",
            "mid" or "vert" => "|",
            "prime" => "′",
            "AA" => "Å",
            "dollar" => "$",
            var name => Greek(name)?.ToString() ?? "\\" + name,
        };
    }
}

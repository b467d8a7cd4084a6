using System.Text.RegularExpressions;
using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>Reads a table of numbers, with the words and comments among them.</summary>
internal static partial class TableReader
{
    // With fewer decimals a number is taken as typed, and so as exact.
    private const int FewestPrintedDecimals = 3;

    // However few decimals a column has, a change of more than this share of its largest value is no rounding.
    private const double CoarsestRounding = 1e-4;

    // A column that stays below this share of its neighbours is noise about zero, as κ_xy is in a cubic crystal.
    private const double ZeroColumn = 1e-10;

    /// <summary>Reads the numbers of a POSCAR, after its title, as one quantity.</summary>
    public static void ReadStructure(Quantities file)
    {
        using var source = TextSource.Open(file.Path);
        source.Next();
        var (rows, _) = ReadRows(source, file);
        double[] values = [.. rows.SelectMany(row => row).Select(entry => entry.Value)];
        if (values.Length > 0)
            file.Numbers[QuantityNames.Structure] = new(values, [values.Length]);
    }

    /// <summary>Reads each column as a quantity, or all numbers as one if the rows differ in length.</summary>
    public static void ReadColumns(Quantities file, bool isDensity)
    {
        using var source = TextSource.Open(file.Path);
        var (rows, heading) = ReadRows(source, file);
        if (rows.Count == 0)
            return;
        int width = rows[0].Length;
        if (rows.Exists(row => row.Length != width))
        {
            file.Numbers["values"] = ToQuantity([.. rows.SelectMany(row => row)], neighbours: 0);
            return;
        }

        // The first column is the abscissa, which says nothing of the size of the others.
        double neighbours = Quantity.Largest([.. rows.SelectMany(row => row[1..]).Select(entry => entry.Value)]);
        string[] names = [.. Enumerable.Range(0, width).Select(column => NameOf(column, isDensity))];
        foreach (var (column, name) in names.Index())
            file.Numbers[name] = ToQuantity([.. rows.Select(row => row[column])], neighbours);

        int keys = Math.Min(width, PointColumns(heading));
        if (keys > 0)
            RowOrder.Sort(file, names[..keys], names);
    }

    private static string NameOf(int column, bool isDensity)
    {
        if (!isDensity)
            return $"column {column + 1}";
        return column == 0 ? "sampled frequency" : $"{QuantityNames.Density} {column}";
    }

    /// <summary>The rows of numbers, and the last line before them.</summary>
    private static (List<Entry[]> Rows, string Heading) ReadRows(TextSource source, Quantities file)
    {
        var rows = new List<Entry[]>();
        string heading = "";
        foreach (var line in source.Lines().Where(line => !line.IsBlank))
        {
            var content = line.WithoutComment();
            string comment = line.Text[content.Text.Length..].TrimStart('#', '!', ' ', '\t');
            bool isOwnRecord = comment.StartsWith(QuantityNames.OwnRecord, StringComparison.OrdinalIgnoreCase);
            if (comment.Length > 0 && !isOwnRecord)
                file.Comments.Add(comment);

            var row = new List<Entry>();
            foreach (string word in content.Words.SelectMany(SplitAtCommas))
            {
                if (QuantityReader.TryParse(word, out double value))
                    row.Add(new(value, DecimalsOf(word)));
                else
                    file.AddText("words", word);
            }

            if (row.Count > 0)
                rows.Add([.. row]);
            else if (rows.Count == 0 && !isOwnRecord)
                heading = line.Text;
        }

        return (rows, heading);
    }

    private static string[] SplitAtCommas(string word) => word.Split(',', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The digits after the point; 0 for a number with an exponent, whose rounding is relative.</summary>
    private static int DecimalsOf(string word)
    {
        int point = word.IndexOf('.', StringComparison.Ordinal);
        var digits = word.AsSpan(point + 1);
        return point < 0 || digits.ContainsAnyExceptInRange('0', '9') ? 0 : digits.Length;
    }

    private static Quantity ToQuantity(Entry[] entries, double neighbours)
    {
        double[] values = Array.ConvertAll(entries, entry => entry.Value);
        double largest = Quantity.Largest(values);
        double rounding = largest < ZeroColumn * neighbours ? ZeroColumn * neighbours : 0;

        int decimals = entries[0].Decimals;
        if (decimals >= FewestPrintedDecimals && Array.TrueForAll(entries, entry => entry.Decimals == decimals))
        {
            double coarsest = Math.Max(Quantity.TextRounding, CoarsestRounding * largest);
            rounding = Math.Max(rounding, Math.Min(Math.Pow(10, -decimals), coarsest));
        }

        return new(values, [values.Length]) { Rounding = rounding, HoldsScalars = true };
    }

    /// <summary>The number of leading columns that, by the heading, name a q-point or a grid point.</summary>
    private static int PointColumns(string heading)
    {
        if (QPointHeading().IsMatch(heading))
            return 3;
        return GridPointHeading().IsMatch(heading) ? 1 : 0;
    }

    [GeneratedRegex(@"^\W*(q_?[xyzabc123](\W+|$)){3}", RegexOptions.IgnoreCase)]
    private static partial Regex QPointHeading();

    [GeneratedRegex(@"^\W*(grid[ _-]?point|gp)\b", RegexOptions.IgnoreCase)]
    private static partial Regex GridPointHeading();

    private readonly record struct Entry(double Value, int Decimals);
}

using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Results;

/// <summary>Reads total_dos.dat and projected_dos.dat: a frequency and one or more densities on each line.</summary>
internal static class DensityTable
{
    public static bool IsTable(string path)
    {
        using var source = TextSource.Open(path);
        return source.NextContent() is { Words: [var first, ..] } && NumberText.IsNumber(first);
    }

    public static SavedResult Read(string path)
    {
        using var source = TextSource.Open(path);
        var table = new List<double>();
        int width = 0;
        while (source.NextContent() is { } line)
        {
            double[] row = line.Reals("a frequency and its densities");
            if (width == 0)
                width = Math.Max(2, row.Length);
            if (row.Length != width)
                throw line.Refuse(
                    $"this line has {row.Length} number{(row.Length == 1 ? "" : "s")} where {width} are needed.",
                    "check that this is a whole DOS file."
                );
            if (table.Count > 0 && row[0] <= table[^width])
                throw line.Refuse(
                    "the frequencies in the first column do not rise.",
                    "give a DOS file, with one line for each frequency."
                );
            table.AddRange(row);
        }

        var columns = Column.Split(table, width, NameOf);
        return new(ResultKind.Density, columns[0], columns[1..]);

        string NameOf(int column) =>
            column switch
            {
                0 => "frequency",
                _ when width == 2 => "dos",
                _ => FormattableString.Invariant($"dos_{column}"),
            };
    }
}

using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Results;

/// <summary>
/// Writes a result as plain columns. One empty line lifts gnuplot's pen, and two start its next index.
/// </summary>
internal static class GnuplotColumns
{
    public static void Write(TextOutput output, SavedResult result)
    {
        if (result.Segments.IsEmpty)
            WriteTable(output, result);
        else
            WriteBands(output, result);
    }

    private static void WriteTable(TextOutput output, SavedResult result)
    {
        output.Line($"# {result.X.Name} {string.Join(' ', result.Curves.Select(curve => curve.Name))}");
        foreach (var (row, x) in result.X.Values.Index())
        {
            output.Write($"{x:G10}");
            foreach (var curve in result.Curves)
                output.Write($" {curve.Values[row]:G10}");
            output.Line();
        }

        output.Write("\n\n");
    }

    // The layout of phonopy-bandplot --gnuplot, for which users have scripts: two columns, band after band.
    private static void WriteBands(TextOutput output, SavedResult result)
    {
        var distances = result.X.Values;
        output.Line("# End points of segments:");
        output.Write($"#   {distances[0]:F8}");
        foreach (var segment in result.Segments)
            output.Write($" {distances[segment.Rows][^1]:F8}");
        output.Line();
        foreach (var band in result.Curves)
        {
            foreach (var segment in result.Segments)
            {
                foreach (var (distance, value) in distances[segment.Rows].Zip(band.Values[segment.Rows]))
                    output.Line($"{distance:F6} {value:F6}");
                output.Line();
            }

            output.Line();
        }
    }
}

using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>
/// Streams the frames of xyz files, tables, Qbox outputs and the XML files of pw.x, which it tells apart by content.
/// </summary>
public static class FrameFiles
{
    /// <summary>The frames of a file, each of which must hold the quantity. Only one is in memory at a time.</summary>
    /// <param name="path">The file.</param>
    /// <param name="quantity">What is wanted.</param>
    /// <param name="keepsQboxOrder">
    /// Whether Qbox's atoms stay grouped by species. By default they follow the numbers that end their names.
    /// </param>
    public static IEnumerable<Frame> Read(string path, Quantity quantity, bool keepsQboxOrder = false)
    {
        using var source = TextSource.Open(path);
        bool isEmpty = true;
        foreach (var frame in Recognise(source, quantity, keepsQboxOrder))
        {
            isEmpty = false;
            if (!Holds(frame, quantity))
                throw frame.Refuse(
                    $"this frame holds no {quantity.ToString().ToLowerInvariant()}.",
                    "check that it is the right file, and that the program was asked for them."
                );
            yield return frame;
        }

        if (isEmpty)
            throw source.Truncated("the first frame");
    }

    /// <summary>The one geometry in a file.</summary>
    public static Geometry ReadGeometry(string path)
    {
        var frames = Read(path, Quantity.Positions).Take(2).ToList();
        if (frames is [_, var second])
            throw second.Refuse(
                "a second frame starts here, so it is unclear which is the geometry.",
                "keep only the relaxed frame."
            );
        return frames[0].ToGeometry();
    }

    /// <summary>
    /// The numbers in some columns, from 0, of each line that holds a text. It serves for outputs that have no reader.
    /// </summary>
    public static IEnumerable<ImmutableArray<double>> Grep(string path, string text, IReadOnlyList<int> columns)
    {
        using var source = TextSource.Open(path);
        foreach (var line in source.Lines().Where(line => line.Text.Contains(text, StringComparison.Ordinal)))
            yield return [.. columns.Select(column => line.Real(column, $"column {column + 1}"))];
    }

    private static IEnumerable<Frame> Recognise(TextSource source, Quantity quantity, bool keepsQboxOrder)
    {
        static bool IsComment(TextLine line) => line.WithoutComment("#").IsBlank && TableCells.Of(line).Length == 0;
        static bool IsDeclaration(TextLine line) =>
            line.StartsWith("<?xml") && line.Text.TrimEnd().EndsWith("?>", StringComparison.Ordinal);
        while (source.Peek() is { } line && (IsComment(line) || IsDeclaration(line)))
            source.Next();
        if (source.Peek() is not { } first)
            return [];
        if (first.StartsWith("<"))
            return first.Contains("fpmd:") || first.StartsWith("<iteration")
                ? QboxOutput.Read(source, keepsQboxOrder)
                : [new EspressoXml(source).Read()];
        if (quantity is not (Quantity.Energies or Quantity.Levels))
            return XyzTrajectory.Read(source, quantity);

        // A whole number alone starts a table or a frame of extended xyz; the next line tells which.
        first = source.Next()!;
        return source.Peek()?.Contains("Lattice=") is true && first.Words.Length == 1
            ? XyzTrajectory.Read(source, quantity, first)
            : Table(source, first, quantity);
    }

    private static IEnumerable<Frame> Table(TextSource source, TextLine first, Quantity quantity)
    {
        bool holdsEnergies = quantity == Quantity.Energies;
        string what = holdsEnergies ? "a row of total energies" : "a row of levels";
        int? columns = holdsEnergies ? 1 : null;
        int? shortestEnd = null;
        List<TextLine> sample = [first, .. source.Lines().Take(StreamedHeading.SampleLines)];
        var heading = StreamedHeading.Of(sample);
        double unit = heading.EnergyUnit ?? (holdsEnergies ? Atomic.Energy : 1);
        var lines = sample.Skip(heading.LineCount).Concat(source.Lines());
        foreach (var row in StreamedTable.Rows(lines, heading.HasIndex))
        {
            columns ??= row.Words.Length;
            double[] values = row.Reals(columns.Value, what);

            // A file that stops in a number much shorter than that of every other row was cut off.
            int endLength = row.Words[^1].Length;
            bool isPastSample = row.Number >= sample[^1].Number;
            if (isPastSample && source.EndedMidLine && endLength + 2 < shortestEnd)
                throw BadRun.Unfinished(source);
            shortestEnd = Math.Min(shortestEnd ?? endLength, endLength);
            yield return new(row.Path, row.Number)
            {
                Energy = holdsEnergies ? unit * values[0] : null,
                Levels = holdsEnergies ? [] : [new(Spin: 0, KPoint: 0, [.. values.Select(level => unit * level)])],
            };
        }
    }

    private static bool Holds(Frame frame, Quantity quantity) =>
        quantity switch
        {
            Quantity.Positions => !frame.Positions.IsEmpty,
            Quantity.Forces => !frame.Forces.IsEmpty,
            Quantity.Motions => !frame.Motions.IsEmpty,
            Quantity.Energies => frame.Energy.HasValue,
            _ => !frame.Levels.IsEmpty,
        };
}

using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>A text dump of LAMMPS, with a frame for each supercell.</summary>
internal static class LammpsDump
{
    // A dump has six significant digits unless told otherwise.
    private const double RelativeRounding = 1e-5;

    private const string ColumnsFix = "dump the columns id type x y z fx fy fz.";

    /// <summary>Reads the frames, in the given units unless the dump states its own.</summary>
    public static List<CalculatorOutput> Read(string path, LammpsUnits units)
    {
        using var source = TextSource.Open(path);
        var frames = new List<CalculatorOutput>();
        int count = 0;
        Box? box = null;
        while (source.NextContent() is { } line)
        {
            if (line.StartsWith("ITEM: NUMBER OF ATOMS"))
                count = source.RequireContent("the number of atoms").Count(0, "the number of atoms");
            else if (line.StartsWith("ITEM: UNITS"))
                units = LammpsUnits.Named(source.RequireContent("the units"));
            else if (line.StartsWith("ITEM: BOX BOUNDS"))
                box = ReadBox(line, source, units);
            else if (line.StartsWith("ITEM: ATOMS") && box is not null && count > 0)
            {
                var rows = CellText.Rows(count, () => source.RequireWholeRow("the last force"));
                frames.Add(ReadFrame(line.After("ATOMS"), rows, box, units));
            }
        }

        if (frames.Count > 0)
            return frames;
        if (count > 0)
            throw BadRun.Unfinished(source);
        throw BadRun.Foreign(path, "LAMMPS (a text dump)");
    }

    private static Box ReadBox(TextLine heading, TextSource source, LammpsUnits units)
    {
        const string What = "the box";
        double[] Row(int width) =>
            Array.ConvertAll(source.RequireContent(What).Reals(width, What), bound => units.Length * bound);
        static Vec3 Column(double[][] rows, int n) => new(rows[0][n], rows[1][n], rows[2][n]);

        // In the general form, each row is a lattice vector and one component of the origin.
        if (heading.Contains("abc"))
        {
            double[][] rows = [Row(4), Row(4), Row(4)];
            var vectors = new Mat3(Vec3.From(rows[0]), Vec3.From(rows[1]), Vec3.From(rows[2]));
            return new(heading.ToLattice(vectors), Column(rows, 3));
        }

        // A tilted box is printed as its bounding box and the tilts xy, xz and yz.
        bool isTilted = heading.Contains("xy");
        double[][] bounds = [.. CellText.Rows(3, () => Row(isTilted ? 3 : 2))];
        var (xy, xz, yz) = isTilted ? Column(bounds, 2) : default;
        var low = Column(bounds, 0);
        var high = Column(bounds, 1);
        var origin = low - new Vec3(Math.Min(xy, 0) + Math.Min(xz, 0), Math.Min(yz, 0), 0);
        var size = high - low - new Vec3(Math.Abs(xy) + Math.Abs(xz), Math.Abs(yz), 0);
        return new(heading.ToLattice(Mat3.From([size.X, 0, 0, xy, size.Y, 0, xz, yz, size.Z])), origin);
    }

    private static CalculatorOutput ReadFrame(
        TextLine columns,
        ImmutableArray<TextLine> rows,
        Box box,
        LammpsUnits units
    )
    {
        int Column(string name) => Array.IndexOf(columns.Words, name);

        // The pattern "f?" stands for the columns fx, fy and fz.
        ImmutableArray<Vec3>? Vectors(string pattern, string what, Func<Vec3, Vec3> convert)
        {
            int[] at = [.. "xyz".Select(axis => Column(pattern.Replace('?', axis)))];
            if (at.Contains(-1))
                return null;
            Vec3 VectorOn(TextLine row) => new(row.Real(at[0], what), row.Real(at[1], what), row.Real(at[2], what));
            return [.. rows.Select(VectorOn).Select(convert)];
        }

        int idAt = Column("id");
        if (idAt >= 0)
            rows = [.. rows.OrderBy(row => row.Integer(idAt, "the atom's id"))];
        Vec3 FromCartesian(Vec3 position) => units.Length * position;
        Vec3 FromScaled(Vec3 position) => box.Origin + box.Cell.ToCartesian(position);
        var positions = Vectors("?", "the position", FromCartesian)
            ?? Vectors("?u", "the position", FromCartesian)
            ?? Vectors("?s", "the position", FromScaled)
            ?? Vectors("?su", "the position", FromScaled);
        var forces = Vectors("f?", "the force", force => units.Force * force)
            ?? throw BadRun.NoForces(columns.Path, ColumnsFix);
        if (positions is null && idAt < 0)
            throw columns.Refuse("the dump has neither ids nor positions, so its atoms are unknown.", ColumnsFix);

        int elementAt = Column("element");
        var geometry = new ReportedGeometry
        {
            Lattice = box.Cell,
            Positions = positions ?? [],
            Labels = elementAt < 0 ? [] : [.. rows.Select(row => row.Word(elementAt, "the element"))],
            Resolution = ReportedGeometry.FinestResolution + RelativeRounding * box.Cell.Lengths.MaxAbs,
        };
        return new(columns.Path, forces) { Geometry = geometry };
    }

    private sealed record Box(Lattice Cell, Vec3 Origin);
}

using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>LAMMPS: a data file in, a text dump with fx, fy and fz out.</summary>
/// <param name="statedUnits">
/// The units of the files that are written, and of dumps that state none; metal for null.
/// </param>
internal sealed class LammpsCalculator(LammpsUnits? statedUnits = null) : ICalculator
{
    public string Name => "lammps";

    public string Title => "LAMMPS";

    public string DefaultCellFile => "unitcell";

    public StructureFile ReadStructure(string path) => LammpsData.Read(path);

    public ICalculator ForUnitsOf(StructureFile source) => new LammpsCalculator(source.Lammps?.Units);

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, "");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
            LammpsDataWriter.Write(output, crystal, source, statedUnits ?? source?.Lammps?.Units ?? LammpsUnits.Metal)
        );

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        var frames = new List<CalculatorOutput>();
        int count = 0;
        var units = statedUnits ?? LammpsUnits.Metal;
        (Lattice Cell, Vec3 Origin)? box = null;
        while (source.NextContent() is { } line)
        {
            if (line.StartsWith("ITEM: NUMBER OF ATOMS"))
                count = source.RequireContent("the number of atoms").Count(0, "the number of atoms");
            else if (line.StartsWith("ITEM: UNITS"))
                units = LammpsUnits.Named(source.RequireContent("the units"));
            else if (line.StartsWith("ITEM: BOX BOUNDS"))
                box = ReadBox(line, source, units);
            else if (line.StartsWith("ITEM: ATOMS") && box is var (cell, origin) && count > 0)
                frames.Add(
                    ReadFrame(
                        line.After("ATOMS"),
                        CellText.Rows(count, () => source.RequireWholeRow("the last force")),
                        cell,
                        origin,
                        units
                    )
                );
        }

        return frames.Count > 0
            ? frames
            : throw (count > 0 ? BadRun.Unfinished(source) : BadRun.Foreign(path, "LAMMPS (a text dump)"));
    }

    // A tilted box is printed as its bounding box and the tilts xy, xz and yz.
    private static (Lattice, Vec3) ReadBox(TextLine heading, TextSource source, LammpsUnits units)
    {
        const string What = "the box";
        int columns =
            heading.Contains("abc") ? 4
            : heading.Contains("xy") ? 3
            : 2;
        var rows = CellText.Rows(3, () =>
            Array.ConvertAll(source.RequireContent(What).Reals(columns, What), bound => units.Length * bound)
        );
        Vec3 Column(int n) => n < columns ? new(rows[0][n], rows[1][n], rows[2][n]) : default;
        if (columns == 4)
            return (heading.ToLattice(new(Vec3.From(rows[0]), Vec3.From(rows[1]), Vec3.From(rows[2]))), Column(3));
        var (xy, xz, yz) = Column(2);
        var origin = Column(0) - new Vec3(Math.Min(xy, 0) + Math.Min(xz, 0), Math.Min(yz, 0), 0);
        var size = Column(1) - Column(0) - new Vec3(Math.Abs(xy) + Math.Abs(xz), Math.Abs(yz), 0);
        return (heading.ToLattice(Mat3.From([size.X, 0, 0, xy, size.Y, 0, xz, yz, size.Z])), origin);
    }

    private static CalculatorOutput ReadFrame(
        TextLine columns,
        ImmutableArray<TextLine> rows,
        Lattice cell,
        Vec3 origin,
        LammpsUnits units
    )
    {
        int Column(string name) => Array.IndexOf(columns.Words, name);
        ImmutableArray<Vec3>? Vectors(string pattern, string what, Func<Vec3, Vec3> convert)
        {
            int[] at = [.. "xyz".Select(axis => Column(pattern.Replace('?', axis)))];
            return at.Contains(-1)
                ? null
                :
                [
                    .. rows.Select(row =>
                        convert(new(row.Real(at[0], what), row.Real(at[1], what), row.Real(at[2], what)))
                    ),
                ];
        }

        int id = Column("id");
        if (id >= 0)
            rows = [.. rows.OrderBy(row => row.Integer(id, "the atom's id"))];
        Vec3 FromScaled(Vec3 x) => origin + cell.ToCartesian(x);
        var positions = Vectors("?", "the position", x => units.Length * x)
            ?? Vectors("?u", "the position", x => units.Length * x)
            ?? Vectors("?s", "the position", FromScaled)
            ?? Vectors("?su", "the position", FromScaled);
        var forces = Vectors("f?", "the force", force => units.Force * force)
            ?? throw BadRun.NoForces(columns.Path, "dump the columns id type x y z fx fy fz.");
        if (positions is null && id < 0)
            throw columns.Refuse(
                "the dump has neither ids nor positions, so its atoms are unknown.",
                "dump the columns id type x y z fx fy fz."
            );
        return new(columns.Path, forces)
        {
            Geometry = new()
            {
                Lattice = cell,
                Positions = positions ?? [],
                Labels = Column("element") is var element and >= 0
                    ? [.. rows.Select(row => row.Word(element, "the element"))]
                    : [],
                Resolution = 2e-5 + 1e-5 * cell.Lengths.MaxAbs, // A dump has six significant digits unless told otherwise.
            },
        };
    }
}

using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>Frames in xyz format, with i-PI's second line: CELL(abcABC), positions{unit} and cell{unit}. <see cref="FrameFiles"/> reads them.</summary>
public static class XyzTrajectory
{
    private const string CellKey = "CELL(abcABC):";

    /// <summary>Writes geometries, in Å. To append to a trajectory, give a stream that stands at its end.</summary>
    public static void Write(Stream stream, IEnumerable<Geometry> frames)
    {
        using var output = new TextOutput(stream);
        foreach (var frame in frames)
            WriteFrame(output, frame, frame.Positions, 1, "positions{angstrom}");
    }

    /// <summary>Writes forces that are given in eV/Å, in Ha/bohr.</summary>
    public static void WriteForces(Stream stream, Geometry geometry, IEnumerable<ImmutableArray<Vec3>> frames)
    {
        using var output = new TextOutput(stream);
        foreach (var forces in frames)
            WriteFrame(output, geometry, forces, Atomic.Force, "forces{atomic_unit}");
    }

    /// <summary>Whether a lies along x and b in the xy plane, so that lengths and angles say all about the cell.</summary>
    internal static bool IsUpright(Lattice lattice) =>
        (Lattice.FromParameters(lattice.Lengths, lattice.Angles).Vectors - lattice.Vectors).MaxAbs < 1e-9;

    internal static Lattice CellOf(ReadOnlySpan<double> parameters, double unit) =>
        parameters[..3].ContainsAnyInRange(double.NegativeInfinity, 0)
        || parameters[3..].ContainsAnyExceptInRange(1e-3, 180 - 1e-3)
            ? throw new RefusalException(
                "no cell has these lengths and angles.",
                "give a, b and c, and then α, β and γ in degrees."
            )
            : Lattice.FromParameters(unit * Vec3.From(parameters[..3]), Vec3.From(parameters[3..]));

    /// <summary>The label of a species that is given as a name in any letter case, or as an atomic number.</summary>
    internal static string LabelOf(TextLine line, string word) =>
        NumberText.TryParse(word, out int number) ? Species.RequireElement(line, number).Symbol
        : Species.RequireElement(line, word).Symbol is var symbol
        && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-')
            ? symbol + word[symbol.Length..]
        : symbol;

    internal static IEnumerable<Frame> Read(TextSource source, Quantity quantity, TextLine? start = null)
    {
        var known = new Dictionary<string, string>();
        for (start ??= source.NextContent(); start is not null; start = source.NextContent())
        {
            if (start.Words.Length > 1)
                throw start.Refuse(
                    "a frame should start here, with its number of atoms alone.",
                    "check the count of the frame above."
                );
            int count = start.Count(0, "the number of atoms");
            var comment = source.Require("the second line of a frame");
            var rows = ImmutableArray.CreateBuilder<TextLine>();
            while (rows.Count < count)
                rows.Add(
                    quantity == Quantity.Positions
                        ? source.RequireContent("the last atom")
                        : source.RequireWholeRow("the last atom")
                );
            string Label(TextLine row) =>
                known.TryGetValue(row.Words[0], out string? label)
                    ? label
                    : known[row.Words[0]] = LabelOf(row, row.Words[0]);
            var frame = new Frame(source.Path, start.Number) { Labels = [.. rows.Select(Label)] };
            yield return comment.Contains("Properties=") && comment.Contains("Lattice=")
                ? Extended(frame, new(comment, rows.DrainToImmutable()))
                : Plain(frame, comment, rows.DrainToImmutable(), quantity);
        }
    }

    private static Frame Plain(Frame frame, TextLine comment, ImmutableArray<TextLine> rows, Quantity quantity)
    {
        bool saysForces = UnitName(comment, "forces") is not null;
        bool saysPositions = UnitName(comment, "positions") is not null || comment.Contains("Properties=");
        if (quantity == Quantity.Forces ? saysPositions && !saysForces : saysForces && !saysPositions)
            throw comment.Refuse(
                $"this frame holds {(saysForces ? "forces" : "positions")}, not {quantity.ToString().ToLowerInvariant()}.",
                "check the file name."
            );
        if (quantity == Quantity.Forces && rows.FirstOrDefault(row => row.Words.Length >= 7) is { } wide)
            throw wide.Refuse(
                "this row has several vectors, so it is unclear which is the force.",
                "keep only the symbol and the force in Ha/bohr."
            );
        double unit = quantity switch
        {
            Quantity.Positions => LengthUnit(comment, "positions"),
            Quantity.Forces => UnitName(comment, "forces") switch
            {
                null or "atomic_unit" => Atomic.Force,
                "ev/ang" => 1,
                var name => throw comment.Refuse($"forces cannot be in '{name}'.", "use atomic_unit or ev/ang."),
            },
            _ => 1,
        };
        var vectors = ImmutableArray.CreateRange(rows, row => unit * row.Vector(1, "a component"));
        frame = frame with { Lattice = Cell(comment) };
        return quantity switch
        {
            Quantity.Positions => frame with { Positions = vectors },
            Quantity.Forces => frame with { Forces = vectors },
            _ => frame with { Motions = vectors },
        };
    }

    // Extended xyz is in Å and eV throughout.
    private static Frame Extended(Frame frame, XyzFrame extended) =>
        frame with
        {
            Lattice = extended.Lattice,
            Positions = [.. extended.Atoms().Select(atom => extended.Lattice.ToCartesian(atom.Position))],
            Forces = (extended.Column("forces") ?? extended.Column("force")) is { } column
                ? [.. extended.Rows.Select(row => row.Vector(column.First, "the force"))]
                : [],
            Energy = extended.Value("energy")?.Real(0, "the energy"),
            Levels = extended.Value("levels") is { } levels ? [new(0, 0, [.. levels.Reals("a level")])] : [],
        };

    private static Lattice? Cell(TextLine comment)
    {
        if (comment.Contains("Lattice="))
            return new XyzFrame(comment, []).Lattice;
        if (comment.Text.IndexOf(CellKey, StringComparison.OrdinalIgnoreCase) is not (>= 0 and var at))
            return comment.Contains("CELL(") || comment.Contains("CELL{H}")
                ? throw comment.Refuse("the cell is in an unknown form.", $"write {CellKey} a b c α β γ.")
                : null;
        var numbers = comment with { Text = comment.Text[(at + CellKey.Length)..] };
        double[] parameters = [.. Enumerable.Range(0, 6).Select(i => numbers.Real(i, "a length or angle of the cell"))];
        return comment.Blame(() => CellOf(parameters, LengthUnit(comment, "cell")));
    }

    private static double LengthUnit(TextLine comment, string key) =>
        UnitName(comment, key) switch
        {
            null or "angstrom" => 1,
            "atomic_unit" or "bohr" => Atomic.Length,
            var name => throw comment.Refuse($"{key} cannot be in '{name}'.", "use angstrom or atomic_unit."),
        };

    private static string? UnitName(TextLine comment, string key) =>
        comment.Text.ToLowerInvariant().Split(key + "{", 2) is [_, var rest] ? rest.Split('}')[0].Trim() : null;

    private static void WriteFrame(
        TextOutput output,
        Geometry geometry,
        ImmutableArray<Vec3> vectors,
        double unit,
        string tag
    )
    {
        output.Write($"{geometry.Count}\n# ");
        if (geometry.Lattice is { Vectors: var (a, b, c) } cell)
        {
            if (IsUpright(cell))
                output.Write($"{CellKey} {cell.Lengths:F10} {cell.Angles:F10} cell{{angstrom}} ");
            else
                output.Write($"Lattice=\"{a:F10} {b:F10} {c:F10}\" ");
        }

        output.Line(tag);
        for (int i = 0; i < geometry.Count; i++)
            output.Line($"{geometry.Atoms[i].Label, -2} {vectors[i] / unit, 18:F12}");
    }
}

using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>
/// Frames in xyz format, with i-PI's second line: CELL(abcABC), positions{unit} and cell{unit}.
/// <see cref="FrameFiles"/> reads them.
/// </summary>
public static class XyzTrajectory
{
    private const string CellKey = "CELL(abcABC):";

    // In Å: the rounding that is left when a cell is rebuilt from its lengths and angles.
    private const double CellNoise = 1e-9;

    // In degrees. An angle this close to 0 or 180 makes a flat cell.
    private const double FlatAngle = 1e-3;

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

    /// <summary>
    /// Whether a lies along x and b in the xy plane, so that lengths and angles say all about the cell.
    /// </summary>
    internal static bool IsUpright(Lattice lattice) =>
        (Lattice.FromParameters(lattice.Lengths, lattice.Angles).Vectors - lattice.Vectors).MaxAbs < CellNoise;

    internal static Lattice CellOf(ReadOnlySpan<double> parameters, double unit)
    {
        var lengths = parameters[..3];
        var angles = parameters[3..];
        bool lacksLength = lengths.ContainsAnyInRange(double.NegativeInfinity, 0);
        bool isFlat = angles.ContainsAnyExceptInRange(FlatAngle, 180 - FlatAngle);
        if (lacksLength || isFlat)
            throw new RefusalException(
                "no cell has these lengths and angles.",
                "give a, b and c, and then α, β and γ in degrees."
            );
        return Lattice.FromParameters(unit * Vec3.From(lengths), Vec3.From(angles));
    }

    /// <summary>The label of a species that is given as a name in any letter case, or as an atomic number.</summary>
    internal static string LabelOf(TextLine line, string word)
    {
        if (NumberText.TryParse(word, out int number))
            return Species.RequireElement(line, number).Symbol;
        string symbol = Species.RequireElement(line, word).Symbol;
        bool isPlain = word.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-');
        return isPlain ? symbol + word[symbol.Length..] : symbol;
    }

    internal static IEnumerable<Frame> Read(TextSource source, Quantity quantity, TextLine? start = null)
    {
        var labels = new Dictionary<string, string>();
        string Label(TextLine row)
        {
            string word = row.Words[0];
            if (!labels.TryGetValue(word, out string? label))
                labels[word] = label = LabelOf(row, word);
            return label;
        }

        // A typed geometry may end in a short number; a program's output may not.
        TextLine NextRow() =>
            quantity == Quantity.Positions
                ? source.RequireContent("the last atom")
                : source.RequireWholeRow("the last atom");
        for (start ??= source.NextContent(); start is not null; start = source.NextContent())
        {
            if (start.Words.Length > 1)
                throw start.Refuse(
                    "a frame should start here, with its number of atoms alone.",
                    "check the count of the frame above."
                );
            int count = start.Count(0, "the number of atoms");
            var comment = source.Require("the second line of a frame");
            var rows = CellText.Rows(count, NextRow);
            var frame = new Frame(source.Path, start.Number) { Labels = [.. rows.Select(Label)] };
            bool isExtended = comment.Contains("Properties=") && comment.Contains("Lattice=");
            yield return isExtended ? Extended(frame, new(comment, rows)) : Plain(frame, comment, rows, quantity);
        }
    }

    private static Frame Plain(Frame frame, TextLine comment, ImmutableArray<TextLine> rows, Quantity quantity)
    {
        bool saysForces = UnitName(comment, "forces") is not null;
        bool saysPositions = UnitName(comment, "positions") is not null || comment.Contains("Properties=");
        bool holdsTheOther = quantity == Quantity.Forces ? saysPositions && !saysForces : saysForces && !saysPositions;
        string stated = saysForces ? "forces" : "positions";
        if (holdsTheOther)
            throw comment.Refuse(
                $"this frame holds {stated}, not {quantity.ToString().ToLowerInvariant()}.",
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
            Quantity.Forces => ForceUnit(comment),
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
        if (!comment.Contains(CellKey))
        {
            if (comment.Contains("CELL(") || comment.Contains("CELL{H}"))
                throw comment.Refuse("the cell is in an unknown form.", $"write {CellKey} a b c α β γ.");
            return null;
        }

        var numbers = comment.After(CellKey);
        double[] parameters = [.. Enumerable.Range(0, 6).Select(i => numbers.Real(i, "a length or angle of the cell"))];
        return comment.Blame(() => CellOf(parameters, LengthUnit(comment, "cell")));
    }

    private static double ForceUnit(TextLine comment) =>
        UnitName(comment, "forces") switch
        {
            null or "atomic_unit" => Atomic.Force,
            "ev/ang" => 1,
            var name => throw comment.Refuse($"forces cannot be in '{name}'.", "use atomic_unit or ev/ang."),
        };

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

using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phonopy;

/// <summary>
/// A crystal as the <c>lattice</c> and <c>points</c> of phonopy's YAML files. Lengths are stored in the calculator's
/// unit.
/// </summary>
internal static class CellYaml
{
    // Far beyond any supercell, and safely within an int.
    private const double LargestInteger = 1e6;

    private static readonly string[] Axes = ["a", "b", "c"];

    /// <param name="cell">The map that holds the lattice and points.</param>
    /// <param name="length">Å in the file's unit.</param>
    public static Crystal Read(YamlNode cell, double length)
    {
        // Version 1 calls the points "atoms" and their coordinates "position".
        var atoms = (cell.Find("atoms") ?? cell["points"]).Items.Select(ReadAtom).ToList();
        return cell.Blame(() => new Crystal(new(length * cell["lattice"].Matrix), atoms));
    }

    public static IntMat3 ReadIntegers(YamlNode node)
    {
        var matrix = node.Matrix;
        if (matrix.MaxAbs >= LargestInteger || matrix != matrix.Round())
            throw node.Refuse($"{node.Name} must hold whole numbers.", "correct the matrix.");
        return matrix.Round();
    }

    /// <param name="output">Where to write.</param>
    /// <param name="cell">The crystal.</param>
    /// <param name="length">Å in the file's unit.</param>
    /// <param name="indent">What starts each line.</param>
    /// <param name="reducedTo">For each atom, the index of the one that stands for it in the primitive cell.</param>
    public static void Write(
        TextOutput output,
        Crystal cell,
        double length,
        string indent = "",
        Func<int, int>? reducedTo = null
    )
    {
        output.Line($"{indent}lattice:");
        for (int axis = 0; axis < 3; axis++)
            output.Line($"{indent}- {cell.Lattice.Vectors[axis] / length, 21:[F15]} # {Axes[axis]}");
        output.Line($"{indent}points:");
        for (int i = 0; i < cell.Count; i++)
        {
            var atom = cell.Atoms[i];
            // YAML 1.1 reads a bare No as false.
            string symbol = atom.Element.Symbol == "No" ? "\"No\"" : atom.Element.Symbol;
            output.Line($"{indent}- symbol: {symbol} # {i + 1}");
            if (atom.Label != atom.Element.Symbol)
            {
                string key = IsNumbered(atom) ? "extended_symbol" : "label";
                output.Line($"{indent}  {key}: {TextOutput.Quote(atom.Label)}");
            }

            output.Line($"{indent}  coordinates: {atom.Position, 18:[F15]}");
            output.Line($"{indent}  mass: {atom.Mass:F6}");
            if (reducedTo is not null)
                output.Line($"{indent}  reduced_to: {reducedTo(i) + 1}");
            if (atom.Moment is { IsCollinear: true } spin)
                output.Line($"{indent}  magnetic_moment: {spin.Vector.Z:F8}");
            else if (atom.Moment is { } moment)
                output.Line($"{indent}  magnetic_moment: {moment.Vector:[F8]}");
        }
    }

    public static void WriteReciprocal(TextOutput output, Lattice lattice, double length, string indent = "")
    {
        output.Line($"{indent}reciprocal_lattice: # without 2pi");
        for (int axis = 0; axis < 3; axis++)
            output.Line($"{indent}- {length * lattice.Reciprocal[axis], 21:[F15]} # {Axes[axis]}*");
    }

    public static void WriteMatrix(TextOutput output, string key, IntMat3 matrix)
    {
        output.Line($"{key}:");
        output.Rows("", matrix, 3, "[F0]");
        output.Line();
    }

    /// <summary>The two matrices and three cells that open a parameter file.</summary>
    public static void WriteAll(TextOutput output, CellSet cells, double length)
    {
        output.Line("primitive_matrix:");
        output.Rows("", cells.PrimitiveMatrix);
        output.Line();
        WriteMatrix(output, "supercell_matrix", cells.SupercellMatrix);
        WritePrimitive(output, "primitive_cell", cells, length);
        int copies = cells.Supercell.Count / cells.UnitCell.Count;
        output.Line("unit_cell:");
        int ReducedTo(int atom) => cells.Representatives[cells.PrimitiveOf(atom * copies)] / copies;
        Write(output, cells.UnitCell, length, "  ", ReducedTo);
        output.Line();
        WriteSupercell(output, "supercell", cells, length);
    }

    public static void WritePrimitive(TextOutput output, string key, CellSet cells, double length)
    {
        output.Line($"{key}:");
        Write(output, cells.Primitive, length, "  ");
        WriteReciprocal(output, cells.Primitive.Lattice, length, "  ");
        output.Line();
    }

    public static void WriteSupercell(TextOutput output, string key, CellSet cells, double length)
    {
        output.Line($"{key}:");
        Write(output, cells.Supercell, length, "  ", atom => cells.Representatives[cells.PrimitiveOf(atom)]);
        output.Line();
    }

    // phonopy accepts only labels such as Fe1; it passes over the key under which any other is kept.
    private static bool IsNumbered(Atom atom) =>
        atom.Label.StartsWith(atom.Element.Symbol, StringComparison.Ordinal)
        && atom.Label[atom.Element.Symbol.Length..] is [not '0', ..] number
        && number.All(char.IsAsciiDigit);

    private static Atom ReadAtom(YamlNode point)
    {
        if ((point.Find("mixture") ?? point.Find("weight")) is { } mixed)
            throw mixed.Refuse(
                "sites shared by several elements are not supported.",
                "give each site one element, and its mean mass as 'mass'."
            );
        var symbol = point["symbol"];
        var element = symbol.Blame(() => Element.Of(symbol.Text.Trim().TrimEnd("0123456789".ToCharArray())));
        var atom = new Atom(element, (point.Find("position") ?? point["coordinates"]).Vector);
        string plainLabel = char.IsAsciiDigit(symbol.Text[^1]) ? symbol.Text : atom.Label;
        return atom with
        {
            Label = (point.Find("extended_symbol") ?? point.Find("label"))?.Text ?? plainLabel,
            Mass = point.Find("mass")?.Real ?? atom.Mass,
            Moment = point.Find("magnetic_moment") switch
            {
                null => null,
                { IsList: true } vector => MagneticMoment.NonCollinear(vector.Vector),
                var number => MagneticMoment.Collinear(number.Real),
            },
        };
    }
}

using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phono3py;

/// <summary>
/// ShengBTE's FORCE_CONSTANTS_2ND and FORCE_CONSTANTS_3RD, in eV and Å. Both refer to the unit cell, as CONTROL must
/// give it.
/// </summary>
/// <remarks>
/// The first is phonopy's full FORCE_CONSTANTS. The second lists triplets of atoms, each with the lattice vectors of
/// the cells of its second and third atom.
/// </remarks>
public static class ShengBteFiles
{
    // In Å. It covers a cell that CONTROL gives with fewer decimals.
    private const double SamePlace = 1e-3;

    // In lattice vectors: how far from whole numbers a rounded offset may be, and a size that no real one reaches.
    private const double WholeOffset = 2e-3;
    private const double LargestOffset = 1e4;

    // In eV/Å³. Smaller constants are not written.
    private const double Resolution = 1e-14;

    /// <summary>Reads FORCE_CONSTANTS_2ND.</summary>
    /// <exception cref="InputException">The file is malformed, or belongs to other cells.</exception>
    public static HarmonicConstants ReadHarmonic(string path, CellSet cells) => ForceConstantsFile.Read(path, cells);

    /// <summary>Writes FORCE_CONSTANTS_2ND.</summary>
    /// <exception cref="RefusalException">
    /// The supercell matrix is not diagonal, which ShengBTE cannot express.
    /// </exception>
    public static void Write(Stream stream, HarmonicConstants constants)
    {
        var matrix = constants.Cells.SupercellMatrix;
        if (matrix != IntMat3.Diagonal(Math.Abs(matrix[0, 0]), Math.Abs(matrix[1, 1]), Math.Abs(matrix[2, 2])))
            throw new RefusalException(
                $"ShengBTE takes only supercells of three repeats, not {matrix}.",
                "give the second order such a supercell with --dim-fc2."
            );
        ForceConstantsFile.Write(stream, constants, full: true);
    }

    /// <summary>Reads FORCE_CONSTANTS_3RD, and folds its triplets into the supercell.</summary>
    /// <exception cref="InputException">
    /// The file is malformed, belongs to another cell, or reaches further than the supercell.
    /// </exception>
    public static CubicConstants ReadCubic(string path, CellSet cells) => OpenCubic(path, cells).For(cells);

    /// <summary>
    /// Writes FORCE_CONSTANTS_3RD. A constant is shared among the nearest images as seen from each of its three atoms,
    /// as phono3py does.
    /// </summary>
    public static void Write(Stream stream, CubicConstants constants)
    {
        var cells = constants.Cells;
        var sites = new Sites(cells);
        var unit = cells.UnitCell;
        int count = cells.Supercell.Count;
        var triplets = new List<(int First, int Second, int Third, Int3 SecondCell, Int3 ThirdCell, double Share)>();
        for (int first = 0; first < unit.Count; first++)
        {
            int i = sites.AtomAt(unit.CartesianPosition(first));
            for (int pair = 0; pair < count * count; pair++)
            {
                var (j, k) = Math.DivRem(pair, count);
                if (constants[i, j, k].ToArray().All(value => Math.Abs(value) < Resolution))
                    continue;
                Int3 CellOf(int atom, Vec3 fromFirst)
                {
                    var position = unit.Atoms[first].Position + unit.Lattice.ToReduced(fromFirst);
                    return (position - unit.Atoms[sites.InUnitCell(atom)].Position).Round();
                }

                var images = TiedImages
                    .Of(cells, i, j, k)
                    .GroupBy(image => (Second: CellOf(j, image.Second), Third: CellOf(k, image.Third)));
                foreach (var image in images)
                    triplets.Add((first, j, k, image.Key.Second, image.Key.Third, image.Sum(part => part.Share)));
            }
        }

        using var output = new TextOutput(stream);
        output.Line($"{triplets.Count}");
        foreach (var (n, (first, j, k, secondCell, thirdCell, share)) in triplets.Index())
        {
            output.Line($"\n{n + 1}");
            output.Line($"{unit.Lattice.ToCartesian((Vec3)secondCell), 19:F12}");
            output.Line($"{unit.Lattice.ToCartesian((Vec3)thirdCell), 19:F12}");
            output.Line($"{first + 1, 6} {sites.InUnitCell(j) + 1, 6} {sites.InUnitCell(k) + 1, 6}");
            var block = constants[sites.AtomAt(unit.CartesianPosition(first)), j, k];
            for (int c = 0; c < 27; c++)
                output.Line($"{c / 9 + 1, 2} {c / 3 % 3 + 1, 2} {c % 3 + 1, 2} {share * block[c], 20:e10}");
        }
    }

    /// <summary>The record to keep beside FORCE_CONSTANTS_2ND. Without another, it states only the cell.</summary>
    internal static Origin RecordOf(Origin? record, HarmonicConstants constants) =>
        ForceConstantsFile.RecordOfText(
            record ?? Origin.Of(constants.Cells.Supercell),
            constants,
            full: true,
            CalculatorUnits.Default
        );

    /// <summary>The record to keep beside FORCE_CONSTANTS_3RD. Without another, it states only the cell.</summary>
    internal static Origin RecordOf(Origin? record, CubicConstants constants) =>
        (record ?? Origin.Of(constants.Cells.Supercell)).WithContent(Digest.Of(constants.Compact, Resolution));

    /// <summary>Reads FORCE_CONSTANTS_3RD with its record. Its triplets can be read only for given cells.</summary>
    /// <remarks>
    /// In another supercell they fold to other numbers, so the file then counts as one without a record.
    /// </remarks>
    internal static OpenedConstants<CubicConstants> OpenCubic(string path, CellSet cells)
    {
        var folded = Fold(path, cells);
        var record = OriginStore.ReadBeside(path);
        var file = ForceConstantsFile.Stored(path, record, folded.Constants.Compact, holdsItsRecord: false);
        return new(file, _ => folded);
    }

    private static (CubicConstants Constants, ConstantsCheck Check) Fold(string path, CellSet cells)
    {
        using var source = TextSource.Open(path);
        var header = source.RequireContent("the number of triplets");
        int count = header.Words.Length == 1 ? header.Integer(0, "the number of triplets") : 0;
        if (count < 1)
            throw header.Refuse(
                "the first line should hold the number of triplets.",
                "check that this is a FORCE_CONSTANTS_3RD file."
            );
        var unit = cells.UnitCell;
        var sites = new Sites(cells);
        var values = new double[CompactTensors.RequireLength(cells, 3, copies: 1)];
        var block = new double[27];
        var last = new LastNumber(source);
        var ties = new TiedImages(cells);
        var copies = new Dictionary<(int, int, int), double[]>();
        for (int n = 1; n <= count; n++)
        {
            string where = $"the end of triplet {n} of {count}";
            var start = source.RequireContent(where);
            if (start.Words.Length != 1)
                throw start.Refuse(
                    "this line should hold only the number of a triplet.",
                    "look for a missing or extra line above it."
                );
            Vec3[] offsets =
            [
                default,
                ReadOffset(source.RequireContent(where), unit.Lattice),
                ReadOffset(source.RequireContent(where), unit.Lattice),
            ];
            int[] inUnit = ReadIndices(source.RequireContent(where), 3, unit.Count, "atom of the unit cell");
            ReadBlock(source, last, where, block);

            Vec3[] places = [.. inUnit.Select((atom, m) => unit.CartesianPosition(atom) + offsets[m])];
            int[] atoms = Array.ConvertAll(places, sites.AtomAt);
            bool IsNearest(int a, int b) =>
                (places[a] - places[b]).Length < LongestImage(cells, atoms[a], atoms[b]) + cells.Tolerance + SamePlace;
            if (!Enumerable.Range(0, 3).Any(m => IsNearest(m, (m + 1) % 3) && IsNearest(m, (m + 2) % 3)))
                throw start.Refuse(
                    $"triplet {n} reaches further than the supercell can hold.",
                    "use the unit cell of CONTROL, and a supercell at least as large as the one that gave the file."
                );

            // A unit cell that is not primitive repeats its rows.
            var sum = values.AsSpan(27 * CompactTensors.IndexOf(cells, atoms), 27);
            if (sites.FirstCopies[cells.PrimitiveOf(atoms[0])] == inUnit[0])
                ties.Add(atoms, places, block);
            else
                sum = CollectionsMarshal.GetValueRefOrAddDefault(copies, (atoms[0], atoms[1], atoms[2]), out _) ??=
                    new double[27];
            TensorPrimitives.Add(sum, block, sum);
        }

        if (source.NextContent() is { } extra)
            throw extra.Refuse(
                $"the file goes on after the {count} triplets that it announces.",
                "correct its first line."
            );
        int row = values.Length / cells.Primitive.Count;
        if (!Enumerable.Range(0, cells.Primitive.Count).All(p => values.AsSpan(p * row, row).ContainsAnyExcept(0.0)))
            throw header.Refuse(
                "some atom of the unit cell starts no triplet.",
                "use the unit cell of CONTROL, with its atoms in the same order."
            );
        var check = new ConstantsCheck(cells, 3, values)
        {
            Misplaced = ties.MisplacedNorm() / TensorPrimitives.Norm<double>(values),
        };
        foreach (var ((i, j, k), copy) in copies)
            check.CompareCopy([i, j, k], copy);
        return (new(cells, values), check);
    }

    /// <summary>Reads the 27 components of a triplet, which may come in any order.</summary>
    private static void ReadBlock(TextSource source, LastNumber last, string where, double[] block)
    {
        Array.Fill(block, double.NaN);
        for (int c = 0; c < block.Length; c++)
        {
            var line = last.Whole(source.RequireContent(where));
            int[] axes = ReadIndices(line, 4, 3, "axis");
            int component = 9 * axes[0] + 3 * axes[1] + axes[2];
            if (!double.IsNaN(block[component]))
                throw line.Refuse("this component is given twice.", "list each of the 27 once.");
            block[component] = line.Real(3, "a force constant");
        }
    }

    // In a rounded cell the images that share a constant differ a little in length.
    private static double LongestImage(CellSet cells, int atom, int other)
    {
        double longest = 0;
        foreach (var image in cells.Images[cells.PrimitiveOf(atom), cells.RelativeTo(atom, other)])
            longest = Math.Max(longest, cells.Primitive.Lattice.ToCartesian(image).Length);
        return longest;
    }

    private static Vec3 ReadOffset(TextLine line, Lattice lattice)
    {
        var reduced = lattice.ToReduced(Vec3.From(line.Reals(3, "a lattice vector")));
        if (reduced.MaxAbs < LargestOffset && reduced.Centre().MaxAbs < WholeOffset)
            return lattice.ToCartesian((Vec3)reduced.Round());
        throw line.Refuse(
            "this is not a lattice vector of the unit cell, in Å.",
            "use the unit cell of CONTROL, in the same orientation."
        );
    }

    /// <summary>The first three numbers of a line, counted from 0.</summary>
    private static int[] ReadIndices(TextLine line, int words, int most, string what)
    {
        if (line.Words.Length == words)
        {
            int[] indices = [.. Enumerable.Range(0, 3).Select(n => line.Integer(n, $"an {what}") - 1)];
            if (indices.All(n => n >= 0 && n < most))
                return indices;
        }

        throw line.Refuse(
            $"this line should hold {words} numbers, the first three each an {what} from 1 to {most}.",
            "check the unit cell, and look for a missing line above."
        );
    }

    /// <summary>
    /// Between atoms of the unit cell and of the supercell, which lists the copies of each one together.
    /// </summary>
    private sealed class Sites(CellSet cells)
    {
        private readonly PositionIndex index = new(cells.Supercell, Math.Max(cells.Tolerance, SamePlace));

        /// <summary>For each primitive atom, the first of its copies in the unit cell.</summary>
        public int[] FirstCopies { get; } =
        [.. cells.Representatives.Select(atom => atom / (cells.Supercell.Count / cells.UnitCell.Count))];

        public int AtomAt(Vec3 cartesian) => index.Find(cells.Supercell.Lattice.ToReduced(cartesian));

        public int InUnitCell(int atom) => atom / (cells.Supercell.Count / cells.UnitCell.Count);
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Phono3py;

/// <summary>fc2.hdf5 and fc3.hdf5, compact or full. They are in eV and Å whatever the calculator.</summary>
public static class ConstantsHdf5
{
    private const string ChecksumKey = "phonoplan_forces_checksum_v1";

    /// <summary>Reads fc2.hdf5.</summary>
    /// <exception cref="InputException">The file is malformed, or belongs to other cells.</exception>
    public static HarmonicConstants ReadHarmonic(string path, CellSet cells) => ForceConstantsFile.Read(path, cells);

    /// <summary>Reads fc3.hdf5.</summary>
    /// <exception cref="InputException">The file is malformed, or belongs to other cells.</exception>
    public static CubicConstants ReadCubic(string path, CellSet cells)
    {
        using var file = new Hdf5Input(path);
        int count = cells.Supercell.Count;
        if (
            file.Shape("fc3") is not [> 0 and var rows, var atoms, var again, 3, 3, 3]
            || atoms != again
            || rows > atoms
        )
            throw file.Refuse(
                "the dataset 'fc3' is not of the shape (rows, atoms, atoms, 3, 3, 3).",
                "check that the file holds third-order force constants."
            );
        if (atoms != count)
            throw file.Refuse(
                $"the force constants are for {atoms} atoms, but the supercell has {count}.",
                "use the cell that they were made with, or --no-read-fc3."
            );
        int[] rowAtoms =
            rows == count ? [.. Enumerable.Range(0, count)]
            : file.Has("p2s_map") ? file.Integers("p2s_map")
            : [.. cells.Representatives];
        int[] rowOf =
        [
            .. Enumerable
                .Range(0, cells.Primitive.Count)
                .Select(p =>
                    Array.FindIndex(rowAtoms, atom => atom >= 0 && atom < count && cells.PrimitiveOf(atom) == p)
                ),
        ];
        if (rowAtoms.Length != rows || rowOf.Contains(-1))
            throw file.Refuse(
                $"the {rows} rows of compact force constants do not cover this primitive cell of {cells.Primitive.Count} atoms.",
                "use the primitive matrix (--pa) that they were made with, or --no-read-fc3."
            );

        double[] stored = file.Reals("fc3");
        if (rowAtoms.SequenceEqual(cells.Representatives))
            return new(cells, stored);
        var compact = new double[27 * cells.Primitive.Count * count * count];
        foreach (int row in rowOf)
            for (int pair = 0; pair < count * count; pair++)
            {
                int tuple = CompactTensors.IndexOf(cells, [rowAtoms[row], pair / count, pair % count]);
                stored.AsSpan(27 * (row * count * count + pair), 27).CopyTo(compact.AsSpan(27 * tuple));
            }

        return new(cells, compact);
    }

    /// <summary>Writes fc2.hdf5, with a row for every supercell atom if <paramref name="full"/>. The stream must be seekable.</summary>
    public static void Write(Stream stream, HarmonicConstants constants, bool full = false) =>
        Write(stream, constants, full, checksum: null);

    /// <summary>Writes fc3.hdf5, with a row for every supercell atom if <paramref name="full"/>. The stream must be seekable.</summary>
    public static void Write(Stream stream, CubicConstants constants, bool full = false) =>
        Write(stream, constants, full, checksum: null);

    internal static void Write(Stream stream, HarmonicConstants constants, bool full, double? checksum)
    {
        var (count, rows) = (
            constants.Cells.Supercell.Count,
            ForceConstantsFile.RowAtoms(constants.Cells, full).Length
        );
        Common(constants.Cells, checksum)
            .Add("force_constants", full ? constants.ToFull() : constants.Compact.ToArray(), rows, count, 3, 3)
            .Add("physical_unit", new[] { CalculatorUnits.Default.ForceConstantsName })
            .Write(stream);
    }

    internal static void Write(Stream stream, CubicConstants constants, bool full, double? checksum)
    {
        var (count, rows) = (constants.Cells.Supercell.Count, ForceConstantsFile.RowAtoms(constants.Cells, full));
        var values = new double[
            Limits.RequireDoubles(
                27.0 * rows.Length * count * count,
                "the third-order force constants",
                "use the compact form."
            )
        ];
        for (int tuple = 0; tuple < values.Length / 27; tuple++)
            constants[rows[tuple / (count * count)], tuple / count % count, tuple % count]
                .CopyTo(values.AsSpan(27 * tuple));
        Common(constants.Cells, checksum).Add("fc3", values, rows.Length, count, count, 3, 3, 3).Write(stream);
    }

    /// <summary>A weighted sum of a dataset. Rounding its numbers for a text file moves it by less than 1e-6; other forces move it by more.</summary>
    internal static double Checksum(DisplacementSet set)
    {
        var (sum, weight) = (0.0, 0.0);
        foreach (var cell in set.Cells)
        foreach (var vector in cell.Moves.Select(move => move.Vector).Concat(cell.Forces))
            for (int axis = 0; axis < 3; axis++)
                sum += vector[axis] * (weight = (weight + 0.6180339887498949) % 1);
        return sum;
    }

    /// <summary>The <see cref="Checksum"/> of the data from which a file was made, if it says.</summary>
    internal static double? StoredChecksum(string path)
    {
        using var file = new Hdf5Input(path);
        return file.Has(ChecksumKey) && file.Reals(ChecksumKey) is [var checksum] ? checksum : null;
    }

    private static Hdf5Output Common(CellSet cells, double? checksum)
    {
        var file = new Hdf5Output()
            .Add("version", PhonopyDocument.LayoutVersion)
            .Add("p2s_map", cells.Representatives.ToArray());
        return checksum is { } value ? file.Add(ChecksumKey, value) : file;
    }
}

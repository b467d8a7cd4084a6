using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Phono3py;

/// <summary>fc2.hdf5 and fc3.hdf5, compact or full. They are in eV and Å whatever the calculator.</summary>
public static class ConstantsHdf5
{
    /// <summary>Reads fc2.hdf5.</summary>
    /// <exception cref="InputException">The file is malformed, or belongs to other cells.</exception>
    public static HarmonicConstants ReadHarmonic(string path, CellSet cells) => ForceConstantsFile.Read(path, cells);

    /// <summary>Reads fc3.hdf5.</summary>
    /// <exception cref="InputException">The file is malformed, or belongs to other cells.</exception>
    public static CubicConstants ReadCubic(string path, CellSet cells) => OpenCubic(path).For(cells);

    /// <summary>
    /// Writes fc2.hdf5, with a row for every supercell atom if <paramref name="full"/>. The stream must be seekable.
    /// </summary>
    public static void Write(Stream stream, HarmonicConstants constants, bool full = false) =>
        Write(stream, constants, full, Origin.Of(constants.Cells.Supercell));

    /// <summary>
    /// Writes fc3.hdf5, with a row for every supercell atom if <paramref name="full"/>. The stream must be seekable.
    /// </summary>
    public static void Write(Stream stream, CubicConstants constants, bool full = false) =>
        Write(stream, constants, full, Origin.Of(constants.Cells.Supercell));

    internal static void Write(Stream stream, HarmonicConstants constants, bool full, Origin? record)
    {
        int count = constants.Cells.Supercell.Count;
        int rows = ForceConstantsFile.RowAtoms(constants.Cells, full).Length;
        double[] values = full ? constants.ToFull() : constants.Compact.ToArray();
        Common(constants.Cells, record, values)
            .Add("force_constants", values, rows, count, 3, 3)
            .Add("physical_unit", new[] { CalculatorUnits.Default.ForceConstantsName })
            .Write(stream);
    }

    internal static void Write(Stream stream, CubicConstants constants, bool full, Origin? record)
    {
        int count = constants.Cells.Supercell.Count;
        var rows = ForceConstantsFile.RowAtoms(constants.Cells, full);
        double length = 27.0 * rows.Length * count * count;
        var values = new double[
            Limits.RequireDoubles(length, "the third-order force constants", "use the compact form.")
        ];
        for (int tuple = 0; tuple < values.Length / 27; tuple++)
        {
            var block = constants[rows[tuple / (count * count)], tuple / count % count, tuple % count];
            block.CopyTo(values.AsSpan(27 * tuple));
        }

        Common(constants.Cells, record, values).Add("fc3", values, rows.Length, count, count, 3, 3, 3).Write(stream);
    }

    /// <summary>The record of origin of either file, without reading its constants.</summary>
    internal static Origin? RecordOf(string path)
    {
        using var file = new Hdf5Input(path);
        return ChecksumRecord.OrRecordIn(file);
    }

    internal static OpenedConstants<HarmonicConstants> OpenHarmonic(string path) =>
        ForceConstantsFile.Open(path, CalculatorUnits.Default);

    internal static OpenedConstants<CubicConstants> OpenCubic(string path)
    {
        using var file = new Hdf5Input(path);
        var shape = file.Shape("fc3");
        if (shape is not [var rows, var atoms, var again, 3, 3, 3] || atoms != again || rows <= 0 || rows > atoms)
            throw file.Refuse(
                "the dataset 'fc3' is not of the shape (rows, atoms, atoms, 3, 3, 3).",
                "check that the file holds third-order force constants."
            );
        int[]? rowAtoms = rows == atoms ? [.. Enumerable.Range(0, atoms)] : null;
        rowAtoms ??= file.Has("p2s_map") ? file.Integers("p2s_map") : null;
        double[] values = file.Reals("fc3");
        return new(
            ForceConstantsFile.Stored(path, ChecksumRecord.OrRecordIn(file), values, holdsItsRecord: true),
            cells => Tie(path, cells, atoms, rowAtoms ?? [.. cells.Representatives], values)
        );
    }

    // Takes for each primitive atom the row of one of its copies. The others must agree.
    private static (CubicConstants, ConstantsCheck) Tie(
        string path,
        CellSet cells,
        int atoms,
        int[] rowAtoms,
        double[] values
    )
    {
        if (atoms != cells.Supercell.Count)
            throw new InputException(
                path,
                0,
                $"the force constants are for {atoms} atoms, but the supercell has {cells.Supercell.Count}.",
                "use the cell that they were made with, or --no-read-fc3."
            );
        int pairs = atoms * atoms;
        int rows = values.Length / (27 * pairs);
        bool fits = rowAtoms.Length == rows && Array.TrueForAll(rowAtoms, atom => atom >= 0 && atom < atoms);
        int RowOf(int primitiveAtom) => Array.FindIndex(rowAtoms, atom => cells.PrimitiveOf(atom) == primitiveAtom);
        int[] chosen = fits ? [.. Enumerable.Range(0, cells.Primitive.Count).Select(RowOf)] : [-1];
        if (chosen.Contains(-1))
            throw new InputException(
                path,
                0,
                $"the {rows} rows of compact force constants "
                    + $"do not cover this primitive cell of {cells.Primitive.Count} atoms.",
                "use the primitive matrix (--pa) that they were made with, or --no-read-fc3."
            );
        if (rowAtoms.SequenceEqual(cells.Representatives))
            return (new(cells, values), new(cells, 3, values));

        var compact = new double[27 * cells.Primitive.Count * pairs];
        foreach (int row in chosen)
        {
            for (int pair = 0; pair < pairs; pair++)
            {
                int tuple = CompactTensors.IndexOf(cells, [rowAtoms[row], pair / atoms, pair % atoms]);
                values.AsSpan(27 * (row * pairs + pair), 27).CopyTo(compact.AsSpan(27 * tuple));
            }
        }

        var check = new ConstantsCheck(cells, 3, compact);
        foreach (int row in Enumerable.Range(0, rows).Except(chosen))
            check.CompareRow(rowAtoms[row], values.AsSpan(27 * row * pairs, 27 * pairs));
        return (new(cells, compact), check);
    }

    private static Hdf5Output Common(CellSet cells, Origin? record, double[] values)
    {
        var file = new Hdf5Output()
            .Add("version", PhonopyDocument.LayoutVersion)
            .Add("p2s_map", cells.Representatives.ToArray());
        return record is null ? file : file.Add(record.WithContent(Digest.Of(values)));
    }
}

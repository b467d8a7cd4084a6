using System.Numerics.Tensors;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Phonopy;

/// <summary>
/// FORCE_CONSTANTS and force_constants.hdf5, compact or full, in a calculator's units (by default eV/Å²).
/// </summary>
public static class ForceConstantsFile
{
    private const string UnitFact = "unit of force constants";

    // Text keeps fifteen decimals.
    private const double Resolution = 1e-14;

    /// <summary>Reads either form; a name that ends in .hdf5 is HDF5.</summary>
    /// <exception cref="InputException">The file is malformed, or belongs to other cells.</exception>
    public static HarmonicConstants Read(string path, CellSet cells, CalculatorUnits? units = null) =>
        ReadStored(path, units ?? CalculatorUnits.Default).Open().For(cells);

    /// <summary>Writes FORCE_CONSTANTS.</summary>
    public static void Write(
        Stream stream,
        HarmonicConstants constants,
        bool full = false,
        CalculatorUnits? units = null
    )
    {
        using var output = new TextOutput(stream);
        var rows = RowAtoms(constants.Cells, full);
        int atoms = constants.Cells.Supercell.Count;
        double unit = (units ?? CalculatorUnits.Default).ForceConstants;
        output.Line($"{rows.Length, 4} {atoms, 4}");
        foreach (int i in rows)
        {
            for (int j = 0; j < atoms; j++)
            {
                var (x, y, z) = 1 / unit * constants[i, j];
                output.Line($"{i + 1} {j + 1}\n {x, 21:F15}\n {y, 21:F15}\n {z, 21:F15}");
            }
        }
    }

    /// <summary>Writes force_constants.hdf5. The stream must be seekable.</summary>
    public static void WriteHdf5(
        Stream stream,
        HarmonicConstants constants,
        bool full = false,
        CalculatorUnits? units = null
    ) => WriteHdf5(stream, constants, full, units ?? CalculatorUnits.Default, Origin.Of(constants.Cells.Supercell));

    internal static void WriteHdf5(
        Stream stream,
        HarmonicConstants constants,
        bool full,
        CalculatorUnits units,
        Origin record
    )
    {
        var cells = constants.Cells;
        double[] values = full ? constants.ToFull() : constants.Compact.ToArray();
        TensorPrimitives.Divide(values, units.ForceConstants, values);
        new Hdf5Output()
            .Add("force_constants", values, RowAtoms(cells, full).Length, cells.Supercell.Count, 3, 3)
            .Add("p2s_map", cells.Representatives.ToArray())
            .Add("physical_unit", new[] { units.ForceConstantsName })
            .Add(record.WithContent(Digest.Of(values)))
            .Write(stream);
    }

    internal static ImmutableArray<int> RowAtoms(CellSet cells, bool full) =>
        full ? [.. Enumerable.Range(0, cells.Supercell.Count)] : cells.Representatives;

    /// <summary>A record, completed for constants that are written as text in these units.</summary>
    internal static Origin RecordOfText(Origin record, HarmonicConstants constants, bool full, CalculatorUnits units)
    {
        var content = new DigestBuilder();
        Span<double> block = stackalloc double[9];
        foreach (int i in RowAtoms(constants.Cells, full))
        {
            for (int j = 0; j < constants.Cells.Supercell.Count; j++)
            {
                (1 / units.ForceConstants * constants[i, j]).CopyTo(block);
                content.Add(block);
            }
        }

        return record.With(UnitFact, units.ForceConstantsName).WithContent(content.Finish(Resolution));
    }

    /// <summary>A file of constants with its record, given the numbers as they stand in it.</summary>
    internal static StoredFile Stored(string path, Origin? record, ReadOnlySpan<double> values, bool holdsItsRecord)
    {
        var content = record?.Content is null ? default : Digest.Of(values);
        return new(path, record, () => content) { MayBeEdited = true, HoldsItsRecord = holdsItsRecord };
    }

    /// <summary>
    /// Reads either form with its record of origin. A unit that the file or its record states is honoured.
    /// </summary>
    internal static OpenedConstants<HarmonicConstants> Open(string path, CalculatorUnits units)
    {
        if (IsHdf5(path))
            return ReadHdf5(path, units).Open();
        var stored = ReadText(path, CalculatorUnits.Default);
        var file = Stored(path, OriginStore.ReadBeside(path), stored.Values, holdsItsRecord: false);
        double? stated = file.IsAsWritten
            ? CalculatorUnits.ForceConstantsNamed(file.Origin!.Find(UnitFact) ?? "")
            : null;
        double unit = stated ?? units.ForceConstants;
        foreach (ref double value in stored.Values.AsSpan())
            value *= unit;
        return (stored with { File = file }).Open();
    }

    internal static StoredForceConstants ReadStored(string path, CalculatorUnits units) =>
        IsHdf5(path) ? ReadHdf5(path, units) : ReadText(path, units);

    private static bool IsHdf5(string path) => path.EndsWith(".hdf5", StringComparison.OrdinalIgnoreCase);

    private static StoredForceConstants ReadText(string path, CalculatorUnits units)
    {
        using var source = TextSource.Open(path);
        var header = source.RequireContent("the number of atoms");
        int rows = header.Integer(0, "the number of atoms");
        int atoms = header.Words.Length > 1 ? header.Integer(1, "the number of atoms") : rows;
        if (header.Words.Length > 2 || rows < 1 || rows > atoms || atoms > Limits.Atoms)
            throw header.Refuse(
                "the first line should give the number of rows and the number of atoms in the supercell.",
                "check that this is a FORCE_CONSTANTS file."
            );

        // Grown as the file is read, so that a wrong header costs no memory.
        var values = new List<double>();
        var rowAtoms = new int[rows];
        var last = new LastNumber(source);
        for (int row = 0; row < rows; row++)
        {
            for (int j = 0; j < atoms; j++)
            {
                var pair = source.RequireContent("the last pair of atoms");
                if (pair.Words.Length != 2)
                    throw pair.Refuse(
                        "this line should hold the numbers of two atoms.",
                        "look for a missing or extra line above it."
                    );
                int firstAtom = pair.Integer(0, "the first atom") - 1;
                if (j == 0)
                    rowAtoms[row] = firstAtom;
                if (firstAtom != rowAtoms[row] || pair.Integer(1, "the second atom") != j + 1)
                    throw pair.Refuse(
                        $"the pair {rowAtoms[row] + 1} {j + 1} should come next.",
                        "list the pairs in order, the second atom running fastest."
                    );
                for (int axis = 0; axis < 3; axis++)
                {
                    var line = last.Whole(source.RequireContent("the last force constant"));
                    foreach (double value in line.Reals(3, "a row of force constants"))
                        values.Add(value * units.ForceConstants);
                }
            }
        }

        if (source.NextContent() is { } extra)
            throw extra.Refuse(
                $"the file goes on after the {rows} × {atoms} blocks that its first line announces.",
                "correct the first line, or remove the rest."
            );
        return new(path, [.. rowAtoms], atoms, [.. values]);
    }

    private static StoredForceConstants ReadHdf5(string path, CalculatorUnits units)
    {
        using var file = new Hdf5Input(path);
        string key = file.Has("fc2") ? "fc2" : "force_constants";
        if (file.Shape(key) is not [var rows, var atoms, 3, 3] || rows <= 0 || atoms <= 0)
            throw file.Refuse(
                $"the dataset '{key}' is not of the shape (rows, atoms, 3, 3).",
                "check that the file holds second-order force constants."
            );
        double unit = StatedUnit(file) ?? units.ForceConstants;
        double[] values = file.Reals(key);
        var stored = Stored(path, ChecksumRecord.OrRecordIn(file), values, holdsItsRecord: true);
        TensorPrimitives.Multiply(values, unit, values);
        int[] rowAtoms = rows < atoms && file.Has("p2s_map") ? file.Integers("p2s_map") : [];
        return new(path, rowAtoms.Length == rows ? [.. rowAtoms] : [], atoms, values) { File = stored };
    }

    /// <summary>eV/Å² in the unit that a file states; null if it states none.</summary>
    private static double? StatedUnit(Hdf5Input file)
    {
        if (!file.Has("physical_unit") || file.Texts("physical_unit") is not [var name, ..])
            return null;
        return CalculatorUnits.ForceConstantsNamed(name)
            ?? throw file.Refuse($"the unit '{name}' is not known.", "store the force constants in eV/angstrom^2.");
    }
}

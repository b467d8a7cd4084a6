using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>Reads the plain text files: FORCE_CONSTANTS, FORCE_SETS and BORN, which are told by name, and tables of numbers.</summary>
internal static class TableReader
{
    public static Quantities Read(string path)
    {
        var file = new Quantities(path);
        bool IsNamed(string name) => Path.GetFileName(path).Contains(name, StringComparison.OrdinalIgnoreCase);
        try
        {
            if (IsNamed("FORCE_CONSTANTS") && !IsNamed("3RD"))
                ReadConstants(file);
            else if (IsNamed("FORCE_SETS"))
                ReadForces(file);
            else if (IsNamed("BORN"))
                ReadBorn(file);
            else
                ReadTable(file, hasTitle: IsNamed("POSCAR") || IsNamed("CONTCAR"), isDensity: IsNamed("dos"));
        }
        catch (InputException refusal) when (HoldsNaN(path, refusal.Line))
        {
            file.Fault = $"{path}:{refusal.Line} holds NaN, or another value that is not finite";
        }

        return file;
    }

    private static bool HoldsNaN(string path, int lineNumber)
    {
        using var source = TextSource.Open(path);
        var line = source.Lines().ElementAtOrDefault(lineNumber - 1);
        return line is not null
            && line.Words.Any(word => QuantityReader.TryParse(word, out double value) && double.IsNaN(value));
    }

    private static void ReadConstants(Quantities file)
    {
        var stored = ForceConstantsFile.ReadStored(file.Path, CalculatorUnits.Default);
        file.Numbers[QuantityNames.Constants] = new(stored.Values, [stored.RowCount, stored.AtomCount, 3, 3]);
        file.Numbers[QuantityNames.RowAtoms] = new(
            [.. stored.RowAtoms.Select(atom => (double)atom)],
            [stored.RowCount]
        );
    }

    // Both types become a row for each atom of each supercell. Type 2 does not say where a supercell ends.
    private static void ReadForces(Quantities file)
    {
        using var source = TextSource.Open(file.Path);
        var first = source.RequireContent("the number of atoms");
        var set = ForceSetsFile.Read(
            file.Path,
            first.Words.Length == 1 ? Math.Clamp(first.Integer(0, "the number of atoms"), 1, Limits.Atoms) : 1
        );
        int[] shape = [set.Cells.Length * set.AtomCount, 3];
        file.Numbers["displacements"] = new(
            [.. set.Cells.SelectMany(cell => cell.ToVectors(set.AtomCount)).SelectMany(move => move.ToArray())],
            shape
        );
        file.Numbers["forces"] = new(
            [.. set.Cells.SelectMany(cell => cell.Forces).SelectMany(force => force.ToArray())],
            shape
        );
    }

    // BornFile needs the crystal, to give every atom its charge.
    private static void ReadBorn(Quantities file)
    {
        using var source = TextSource.Open(file.Path);
        var line = source.RequireContent("the dielectric tensor");
        if (line.Words.Length != 9 || !NumberText.IsNumber(line.Words[0]))
        {
            if (QuantityReader.TryParse(line.Words[0], out double factor))
                file.Numbers["unit_conversion_factor"] = new([factor], []);
            line = source.RequireContent("the dielectric tensor");
        }

        file.Numbers["dielectric_constant"] = new(line.Reals(9, "the dielectric tensor"), [3, 3]);
        var charges = new List<double>();
        while (source.NextContent() is { } row)
            charges.AddRange(row.Reals(9, "a Born charge"));
        file.Numbers["born_effective_charge"] = new([.. charges], [charges.Count / 9, 3, 3]);
    }

    private static void ReadTable(Quantities file, bool hasTitle, bool isDensity)
    {
        using var source = TextSource.Open(file.Path);
        if (hasTitle)
            source.Next();
        var rows = new List<double[]>();
        while (source.NextContent() is { } line)
        {
            var row = new List<double>();
            foreach (
                string word in line.Words.SelectMany(word => word.Split(',', StringSplitOptions.RemoveEmptyEntries))
            )
            {
                if (QuantityReader.TryParse(word, out double value))
                    row.Add(value);
                else
                    file.AddText("words", word);
            }

            if (row.Count > 0)
                rows.Add([.. row]);
        }

        if (rows.Exists(row => row.Length != rows[0].Length))
            file.Numbers["values"] = new([.. rows.SelectMany(row => row)], []);
        else
        {
            for (int column = 0; column < rows.FirstOrDefault()?.Length; column++)
            {
                string name =
                    !isDensity ? $"column {column + 1}"
                    : column == 0 ? "sampled frequency"
                    : $"density {column}";
                file.Numbers[name] = new([.. rows.Select(row => row[column])], [rows.Count]);
            }
        }
    }
}

using Phonoplan.Formats;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>Reads plain text: FORCE_CONSTANTS, FORCE_SETS and BORN, told by their names, or else a table.</summary>
internal static class TextQuantities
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
            else if (IsNamed("POSCAR") || IsNamed("CONTCAR"))
                TableReader.ReadStructure(file);
            else
                TableReader.ReadColumns(file, isDensity: IsNamed("dos"));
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
        double[] rowAtoms = [.. stored.RowAtoms.Select(atom => (double)atom)];
        file.Numbers[QuantityNames.Constants] = new(stored.Values, [stored.RowCount, stored.AtomCount, 3, 3]);
        file.Numbers[QuantityNames.RowAtoms] = new(rowAtoms, [stored.RowCount]);
    }

    // Both types become a row for each atom of each supercell. Type 2 does not say where a supercell ends.
    private static void ReadForces(Quantities file)
    {
        const string What = "the number of atoms";
        using var source = TextSource.Open(file.Path);
        var first = source.RequireContent(What);
        int atoms = first.Words.Length == 1 ? Math.Clamp(first.Integer(0, What), 1, Limits.Atoms) : 1;
        var set = ForceSetsFile.Read(file.Path, atoms);

        var moves = set.Cells.SelectMany(cell => cell.ToVectors(set.AtomCount));
        var forces = set.Cells.SelectMany(cell => cell.Forces);
        int[] shape = [set.Cells.Length * set.AtomCount, 3];
        file.Numbers["displacements"] = new([.. moves.SelectMany(move => move.ToArray())], shape);
        file.Numbers["forces"] = new([.. forces.SelectMany(force => force.ToArray())], shape);
    }

    // BornFile needs the crystal, to give every atom its charge.
    private static void ReadBorn(Quantities file)
    {
        const string What = "the dielectric tensor";
        using var source = TextSource.Open(file.Path);
        var line = source.RequireContent(What);
        bool isHeader = line.Words.Length != 9 || !NumberText.IsNumber(line.Words[0]);
        if (isHeader)
        {
            if (QuantityReader.TryParse(line.Words[0], out double factor))
                file.Numbers["unit_conversion_factor"] = new([factor], []);
            line = source.RequireContent(What);
        }

        file.Numbers["dielectric_constant"] = new(line.Reals(9, What), [3, 3]);
        var charges = new List<double>();
        while (source.NextContent() is { } row)
            charges.AddRange(row.Reals(9, "a Born charge"));
        file.Numbers["born_effective_charge"] = new([.. charges], [charges.Count / 9, 3, 3]);
    }
}

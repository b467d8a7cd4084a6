using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Volume;

/// <summary>Reads the inputs of a quasi-harmonic calculation. They are in Å³ and eV for every calculator.</summary>
public static class VolumeInputs
{
    private static readonly TableShape EnergyTable = new("a volume with its energy", 2)
    {
        Names =
        [
            ["v", "vol", "volume", "volumes"],
            ["e", "u", "energy", "energies", "etot", "etotal", "toten", "total"],
        ],
    };

    /// <summary>Reads e-v.dat: a volume and an energy on each line.</summary>
    /// <exception cref="InputException">The file is malformed.</exception>
    public static ImmutableArray<(double Volume, double Energy)> ReadEnergies(string path) => ReadEnergies(path, null);

    /// <summary>Reads fe-v.dat: on each line a temperature, then the electronic free energy at each volume.</summary>
    /// <exception cref="InputException">The file is malformed, or has another number of volumes.</exception>
    public static ImmutableArray<(double Temperature, ImmutableArray<double> Energies)> ReadElectronicFreeEnergies(
        string path,
        int volumeCount
    ) => ReadElectronicFreeEnergies(path, volumeCount, null);

    /// <summary>Reads thermal_properties.yaml.</summary>
    /// <exception cref="InputException">The file is malformed.</exception>
    public static StoredThermalProperties ReadThermalProperties(string path)
    {
        var root = YamlFile.Read(path);
        double leftOut = root.Find("num_modes")?.Real - root.Find("num_integrated_modes")?.Real ?? 0;
        var points = root["thermal_properties"].Items.Select(ReadPoint);

        // Up to three modes that were left out may be the translations at Γ.
        double imaginary = root.Find("num_imaginary_modes")?.Real ?? (leftOut > 3 ? leftOut : 0);
        return new(path, [.. points], root.Find("natom")?.Integer, root.Find("volume")?.Real, (long)imaginary);

        static ThermalPoint ReadPoint(YamlNode row) =>
            new(row["temperature"].Real, row["free_energy"].Real, row["entropy"].Real, row["heat_capacity"].Real);
    }

    internal static ImmutableArray<(double Volume, double Energy)> ReadEnergies(string path, Action<string>? notice)
    {
        var table = NumberTable.Read(path, EnergyTable, notice);
        bool isSwapped = table.Rows.All(row => row.Values is [<= 0, > 0]);
        if (isSwapped)
            notice?.Invoke($"{path}: no volume is negative, so the first column is taken as the energies.");
        var (volumeAt, energyAt) = isSwapped ? (1, 0) : (0, 1);
        foreach (var (line, values) in table.Rows)
        {
            if (values[volumeAt] <= 0)
                throw line.Refuse("the volume is not positive.", "give a volume in Å³ and then its energy in eV.");
        }

        RefuseLengths(path, table.Titles.ElementAtOrDefault(volumeAt) ?? "");
        double volumeUnit = TableUnits.Volume(table.Titles.ElementAtOrDefault(volumeAt) ?? "");
        double energyUnit = TableUnits.Energy(table.Titles.ElementAtOrDefault(energyAt) ?? "");
        if (volumeUnit != 1 || energyUnit != 1)
            notice?.Invoke($"{path}: {string.Join(" and ", table.Titles)} are converted to Å³ and eV.");
        else if (table.Headings.FirstOrDefault(line => TableUnits.MentionsOtherUnit(line.Text)) is { } heading)
            notice?.Invoke(
                $"{path}:{heading.Number}: this line speaks of another unit, but the table is read in Å³ and eV. "
                    + "To convert it, give it a header such as 'V (bohr^3) E (Ry)'."
            );
        return [.. table.Rows.Select(row => (volumeUnit * row.Values[volumeAt], energyUnit * row.Values[energyAt]))];
    }

    internal static ImmutableArray<(double Temperature, ImmutableArray<double> Energies)> ReadElectronicFreeEnergies(
        string path,
        int volumeCount,
        Action<string>? notice
    )
    {
        var shape = new TableShape($"a temperature with {volumeCount} free energies", volumeCount + 1)
        {
            Names =
            [
                ["t", "temp", "temperature"],
            ],
        };
        var table = NumberTable.Read(path, shape, notice);
        foreach (var (line, values) in table.Rows)
        {
            if (values[0] < 0)
                throw line.Refuse("the temperature is negative.", $"give {shape.Row}, one for each volume.");
        }

        double UnitOf(int column) => TableUnits.Energy(table.Titles.ElementAtOrDefault(column) ?? "");
        double[] units = [.. Enumerable.Range(1, volumeCount).Select(UnitOf)];
        if (units.Any(unit => unit != 1))
            notice?.Invoke($"{path}: the energies are converted to eV from the unit in the header.");
        ImmutableArray<double> Energies(double[] row) => [.. row.Skip(1).Zip(units, (energy, unit) => unit * energy)];
        return [.. table.Rows.Select(row => (row.Values[0], Energies(row.Values)))];
    }

    // Energies are often tabulated against the lattice constant, and would give a bulk modulus all the same.
    private static void RefuseLengths(string path, string title)
    {
        string[] words = [.. NumberTable.WordsOf(title)];
        bool isCubed = title.Contains('3') || title.Contains('³') || words.Intersect(EnergyTable.Names[0]).Any();
        if (words is ["a" or "a0" or "alat" or "lattice", ..] && !isCubed)
            throw new InputException(
                path,
                0,
                $"the column '{title}' holds lattice constants, not volumes.",
                "give the volume of the cell, in Å³."
            );
    }
}

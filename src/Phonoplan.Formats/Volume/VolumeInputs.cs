using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Volume;

/// <summary>A thermal_properties.yaml.</summary>
/// <param name="Path">The file.</param>
/// <param name="Points">The properties at each temperature.</param>
/// <param name="AtomCount">The atoms in the cell to which they refer, if stated.</param>
/// <param name="Volume">The volume of that cell in Å³, if stated.</param>
/// <param name="ImaginaryModes">The imaginary modes. phonopy's files tell only how many were left out, of which three may be the zeros at Γ.</param>
public sealed record StoredThermalProperties(
    string Path,
    ImmutableArray<ThermalPoint> Points,
    int? AtomCount,
    double? Volume,
    long ImaginaryModes
);

/// <summary>Reads the inputs of a quasi-harmonic calculation. They are in Å³ and eV for every calculator.</summary>
public static class VolumeInputs
{
    /// <summary>Reads e-v.dat: a volume and an energy on each line.</summary>
    /// <exception cref="InputException">The file is malformed.</exception>
    public static ImmutableArray<(double Volume, double Energy)> ReadEnergies(string path) =>
        [.. ReadRows(path, 2, "a volume with its energy").Select(row => (row[0], row[1]))];

    /// <summary>Reads fe-v.dat: on each line a temperature, then the electronic free energy at each volume.</summary>
    /// <exception cref="InputException">The file is malformed, or has another number of volumes.</exception>
    public static ImmutableArray<(double Temperature, ImmutableArray<double> Energies)> ReadElectronicFreeEnergies(
        string path,
        int volumeCount
    ) =>
        [
            .. ReadRows(path, volumeCount + 1, $"a temperature with {volumeCount} free energies")
                .Select(row => (row[0], ImmutableArray.Create(row[1..]))),
        ];

    /// <summary>Reads thermal_properties.yaml.</summary>
    /// <exception cref="InputException">The file is malformed.</exception>
    public static StoredThermalProperties ReadThermalProperties(string path)
    {
        var root = YamlFile.Read(path);
        double leftOut = root.Find("num_modes")?.Real - root.Find("num_integrated_modes")?.Real ?? 0;
        return new(
            path,
            [
                .. root["thermal_properties"]
                    .Items.Select(row => new ThermalPoint(
                        row["temperature"].Real,
                        row["free_energy"].Real,
                        row["entropy"].Real,
                        row["heat_capacity"].Real
                    )),
            ],
            root.Find("natom")?.Integer,
            root.Find("volume")?.Real,
            (long)(root.Find("num_imaginary_modes")?.Real ?? (leftOut > 3 ? leftOut : 0))
        );
    }

    // Spreadsheets put a row of titles first, and semicolons or commas between the columns.
    private static List<double[]> ReadRows(string path, int columns, string what)
    {
        using var source = TextSource.Open(path);
        var rows = new List<double[]>();
        for (var line = source.RequireContent(what); line is not null; line = source.NextContent())
        {
            string[] fields = line.Text.Split(line.Text.Contains(';') ? ';' : ',');
            var row =
                fields.Length == columns && fields.All(field => field.Trim().Split(' ', '\t').Length == 1)
                    ? line with
                    {
                        Text = string.Join(' ', fields),
                    }
                    : line;
            if (rows.Count > 0 || row.Words.Any(word => NumberText.IsNumber(word.Replace(',', '.'))))
                rows.Add(row.Reals(columns, what));
        }

        return rows.Count > 0 ? rows : throw source.Truncated(what);
    }
}

using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Formats.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Pairs the files of thermal properties with the lines of e-v.dat, and checks that they belong together.
/// </summary>
/// <param name="run">Where notices and warnings go.</param>
/// <param name="path">The path of e-v.dat.</param>
/// <param name="volumes">Its volumes, in Å³.</param>
internal sealed class ThermalFileOrder(StepContext run, string path, double[] volumes)
{
    // Tables of volumes are often rounded to two decimals.
    private const double SameVolume = 1e-3;

    // In K. Temperatures are printed with five decimals or more.
    private const double SameTemperature = 1e-5;

    /// <summary>Whether two lists of temperatures differ within the length of the shorter.</summary>
    public static bool Differ(IEnumerable<double> temperatures, StoredThermalProperties file) =>
        temperatures
            .Zip(file.Points, (kelvin, point) => Math.Abs(kelvin - point.Temperature))
            .Any(gap => gap > SameTemperature);

    /// <summary>The file of each volume.</summary>
    public List<StoredThermalProperties> Arrange(List<StoredThermalProperties> files)
    {
        if (files.Count != volumes.Length)
            throw new InputException(
                path,
                0,
                $"there are {volumes.Length} volumes, but {files.Count} files of thermal properties.",
                "give one thermal_properties.yaml for each line."
            );
        RequireAlike(files);
        return files.TrueForAll(file => file.Volume is not null) ? MatchByVolume(files) : CheckOrder(files);
    }

    private static void RequireAlike(List<StoredThermalProperties> files)
    {
        var first = files[0];
        if (files.Find(file => file.AtomCount != first.AtomCount) is { } other)
            throw new InputException(
                other.Path,
                0,
                $"the cell has {other.AtomCount} atoms, but that of {first.Path} has {first.AtomCount}.",
                "use the same primitive matrix (--pa) at every volume."
            );

        var temperatures = first.Points.Select(point => point.Temperature);
        if (files.Find(file => Differ(temperatures, file)) is { } odd)
            throw new InputException(
                odd.Path,
                0,
                $"the temperatures are not those of {first.Path}.",
                "use the same --tmin and --tstep at every volume."
            );
    }

    // Files that state their volumes may come in any order, which a shell's * easily gets wrong.
    private List<StoredThermalProperties> MatchByVolume(List<StoredThermalProperties> files)
    {
        var linesByVolume = volumes.Index().OrderBy(line => line.Item);
        var matched = new StoredThermalProperties[files.Count];
        foreach (var ((line, volume), file) in linesByVolume.Zip(files.OrderBy(file => file.Volume)))
        {
            RequireVolume(file, volume);
            matched[line] = file;
        }

        return [.. matched];
    }

    private void RequireVolume(StoredThermalProperties file, double volume)
    {
        double ratio = volume / file.Volume!.Value;
        if (Math.Abs(ratio - 1) <= SameVolume)
            return;
        throw new InputException(
            path,
            0,
            $"the energy at {volume} Å³ and the free energies in {file.Path}, at {file.Volume:F4} Å³, "
                + $"refer to different cells (the ratio is {ratio:G4}).",
            $"give volumes in Å³ and energies in eV for the primitive cell of {file.AtomCount} atoms "
                + "that the phonons were computed for."
        );
    }

    private List<StoredThermalProperties> CheckOrder(List<StoredThermalProperties> files)
    {
        if (files[0].AtomCount is { } atoms)
            run.Notice(
                $"the thermal files state no volume, so check that {path} is for their cell of {atoms} atoms: it gives "
                    + $"{volumes.Average() / atoms:F2} Å³ for each."
            );

        // A table made by a loop over the same pattern is in the shell's order too, and must stay so.
        if (!IsZeroPointMonotonic(files))
        {
            var paths = NumberedFiles.InOrder(files.ConvertAll(file => file.Path), run.Notice);
            files = [.. paths.Select(name => files.First(file => file.Path == name))];
        }

        if (!IsZeroPointMonotonic(files))
            run.Warn(
                "the zero-point energy both rises and falls with volume. "
                    + $"Check that the files are in the order of the lines of {path}."
            );
        return files;
    }

    private bool IsZeroPointMonotonic(List<StoredThermalProperties> files)
    {
        var byVolume =
            from pair in volumes.Zip(files)
            where !pair.Second.Points.IsEmpty
            orderby pair.First
            select pair.Second.Points[0].FreeEnergy;
        double[] coldest = [.. byVolume];
        var falls = coldest.Zip(coldest.Skip(1), (atSmaller, atLarger) => atLarger < atSmaller);
        return falls.Distinct().Count() <= 1;
    }
}

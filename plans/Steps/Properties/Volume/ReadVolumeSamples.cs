using Phonoplan.Checks;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Formats.Volume;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads e-v.dat and the thermal properties at each of its volumes, and checks that they refer to the same cells.</summary>
internal sealed class ReadVolumeSamples() : Step("read-volume-samples", [], [typeof(VolumeSamples)])
{
    // Tables of volumes are often rounded to two decimals.
    private const double VolumeTolerance = 1e-3;

    /// <summary>What is doubtful in a table of volumes and energies, if anything.</summary>
    public static Doubt? Judge(string path, ImmutableArray<(double Volume, double Energy)> table) =>
        EnergyCurve.Of("energy", [.. table.Select(row => row.Volume)], [.. table.Select(row => row.Energy)], row =>
            $"row {row + 1} of {Path.GetFileName(path)}"
        );

    /// <summary>The same for the first doubtful line of a table of electronic free energies.</summary>
    public static Doubt? Judge(
        string path,
        double[] volumes,
        IEnumerable<(double Temperature, ImmutableArray<double> Energies)> lines
    ) =>
        lines
            .Select(line =>
                EnergyCurve.Of($"free energy at {line.Temperature} K", volumes, [.. line.Energies], volume =>
                    $"volume {volume + 1} in {Path.GetFileName(path)}"
                )
            )
            .FirstOrDefault(doubt => doubt is not null);

    protected override void Run(StepContext run)
    {
        string path = run.Input(run.Job.Arguments[0]);
        var energies = VolumeInputs.ReadEnergies(path, run.Notice);
        var files = run
            .Job.Arguments.Skip(1)
            .Select(name => VolumeInputs.ReadThermalProperties(run.Input(name)))
            .ToList();
        if (files.Count != energies.Length)
            throw new InputException(
                path,
                0,
                $"there are {energies.Length} volumes, but {files.Count} files of thermal properties.",
                "give one thermal_properties.yaml for each line."
            );
        RequireAlike(files);
        files = files.TrueForAll(file => file.Volume is not null)
            ? MatchByVolume(path, energies, files)
            : CheckOrder(run, path, energies, files);

        run.Warn(Judge(path, energies) ?? JudgePhonons(run, energies, files));

        var electrons = ReadElectrons(run, files[0], [.. energies.Select(row => row.Volume)]);
        var samples = energies.Select(
            (row, v) =>
                new VolumeSample(row.Volume, row.Energy, files[v].Points)
                {
                    ElectronicFreeEnergies = [.. electrons.Select(line => line[v])],
                }
        );
        bool excludes = run.Settings.Is(QhaOptions.ExcludeImaginary);
        foreach (var file in files.Where(file => file.ImaginaryModes > 0))
            run.Warn(
                $"{file.Path} leaves out {file.ImaginaryModes} modes that are imaginary or under its "
                    + $"cutoff{(excludes ? ", and is not used." : ". --exclude-imaginary drops such volumes.")}"
            );
        run.Set(new VolumeSamples([.. samples.Where((_, v) => !excludes || files[v].ImaginaryModes == 0)]));
    }

    // A bad phonon calculation shows most at the highest temperature that is used.
    private static Doubt? JudgePhonons(
        StepContext run,
        ImmutableArray<(double Volume, double Energy)> table,
        List<StoredThermalProperties> files
    )
    {
        double highest = run.Settings.Get(MeshOptions.MaxTemperature, 1000);
        int shared = files.Min(file => file.Points.Count(point => point.Temperature <= highest));
        if (shared == 0 || files.Exists(file => file.ImaginaryModes > 0))
            return null;
        double FreeEnergy(int row) => files[row].Points[shared - 1].FreeEnergy / Units.KilojoulePerMolePerEv;
        return EnergyCurve.Of(
            $"free energy at {files[0].Points[shared - 1].Temperature} K",
            [.. table.Select(row => row.Volume)],
            [.. table.Select((row, index) => row.Energy + FreeEnergy(index))],
            row => files[row].Path
        );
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
        if (
            files.Find(file =>
                file.Points.Zip(first.Points)
                    .Any(pair => Math.Abs(pair.First.Temperature - pair.Second.Temperature) > 1e-5)
            ) is
            { } odd
        )
            throw new InputException(
                odd.Path,
                0,
                $"the temperatures are not those of {first.Path}.",
                "use the same --tmin and --tstep at every volume."
            );
    }

    // So the order of the files, which a shell's * easily gets wrong, does not matter.
    private static List<StoredThermalProperties> MatchByVolume(
        string path,
        ImmutableArray<(double Volume, double Energy)> energies,
        List<StoredThermalProperties> files
    )
    {
        var sorted = files.OrderBy(file => file.Volume).ToList();
        var matched = new StoredThermalProperties[files.Count];
        foreach (var ((line, (volume, _)), file) in energies.Index().OrderBy(row => row.Item.Volume).Zip(sorted))
            matched[line] =
                Math.Abs(volume / file.Volume!.Value - 1) <= VolumeTolerance
                    ? file
                    : throw new InputException(
                        path,
                        0,
                        $"the energy at {volume} Å³ and the free energies in {file.Path}, at {file.Volume:F4} Å³, refer to different cells (the ratio is "
                            + $"{volume / file.Volume:G4}).",
                        $"give volumes in Å³ and energies in eV for the primitive cell of {file.AtomCount} atoms that the phonons were computed for."
                    );
        return [.. matched];
    }

    private static List<StoredThermalProperties> CheckOrder(
        StepContext run,
        string path,
        ImmutableArray<(double Volume, double Energy)> energies,
        List<StoredThermalProperties> files
    )
    {
        if (files[0].AtomCount is { } atoms)
            run.Notice(
                $"the thermal files state no volume, so check that {path} is for their cell of {atoms} atoms: it gives "
                    + $"{energies.Average(row => row.Volume) / atoms:F2} Å³ for each."
            );

        // A table made by a loop over the same pattern is in the shell's order too, and must stay so.
        if (!IsZeroPointMonotonic(energies, files))
        {
            var paths = NumberedFiles.InOrder(files.ConvertAll(file => file.Path), run.Notice);
            files = [.. paths.Select(name => files.First(file => file.Path == name))];
        }

        if (!IsZeroPointMonotonic(energies, files))
            run.Warn(
                $"the zero-point energy both rises and falls with volume. Check that the files are in the order of the lines of {path}."
            );
        return files;
    }

    private static bool IsZeroPointMonotonic(
        ImmutableArray<(double Volume, double Energy)> energies,
        List<StoredThermalProperties> files
    )
    {
        double[] coldest =
        [
            .. energies
                .Zip(files)
                .Where(pair => !pair.Second.Points.IsEmpty)
                .OrderBy(pair => pair.First.Volume)
                .Select(pair => pair.Second.Points[0].FreeEnergy),
        ];
        return coldest.Zip(coldest.Skip(1), (smaller, larger) => larger < smaller).Distinct().Count() <= 1;
    }

    private static ImmutableArray<double>[] ReadElectrons(
        StepContext run,
        StoredThermalProperties phonons,
        double[] volumes
    )
    {
        if (run.Settings.Find(QhaOptions.Electrons) is not { } name)
            return [];
        var lines = VolumeInputs.ReadElectronicFreeEnergies(run.Input(name), volumes.Length, run.Notice);
        run.Warn(Judge(name, volumes, lines));
        return lines.Zip(phonons.Points).All(pair => Math.Abs(pair.First.Temperature - pair.Second.Temperature) <= 1e-5)
            ? [.. lines.Select(line => line.Energies)]
            : throw new InputException(
                run.Job.PathOf(name),
                0,
                $"the temperatures are not those of {phonons.Path}.",
                "use the same first temperature and step for electrons and phonons."
            );
    }
}

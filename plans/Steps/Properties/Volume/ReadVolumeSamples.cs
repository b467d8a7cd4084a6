using Phonoplan.Checks;
using Phonoplan.Formats;
using Phonoplan.Formats.Volume;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Reads e-v.dat and the thermal properties at each of its volumes, and checks that they refer to the same cells.
/// </summary>
internal sealed class ReadVolumeSamples() : Step("read-volume-samples", [], [typeof(VolumeSamples)])
{
    protected override void Run(StepContext run)
    {
        string path = run.Argument(0, "the table of volumes and energies");
        var energies = VolumeInputs.ReadEnergies(path, run.Notice);
        double[] volumes = [.. energies.Select(row => row.Volume)];
        var asGiven = run.Job.Arguments.Skip(1).Select(name => VolumeInputs.ReadThermalProperties(run.Input(name)));
        var files = new ThermalFileOrder(run, path, volumes).Arrange([.. asGiven]);
        run.Warn(EnergyDoubts.OfStatic(path, energies) ?? JudgePhonons(run, energies, files));

        var electrons = ReadElectrons(run, files[0], volumes);
        VolumeSample Sample(int v) =>
            new(volumes[v], energies[v].Energy, files[v].Points)
            {
                ElectronicFreeEnergies = [.. electrons.Select(line => line[v])],
            };

        bool excludes = run.Settings.Is(QhaOptions.ExcludeImaginary);
        string outcome = excludes ? ", and is not used." : ". --exclude-imaginary drops such volumes.";
        foreach (var file in files.Where(file => file.ImaginaryModes > 0))
            run.Warn(
                $"{file.Path} leaves out {file.ImaginaryModes} modes that are imaginary or under its cutoff{outcome}"
            );
        var used = Enumerable.Range(0, files.Count).Where(v => !excludes || files[v].ImaginaryModes == 0);
        run.Set(new VolumeSamples([.. used.Select(Sample)]));
    }

    // A bad phonon calculation shows most at the highest temperature that is used.
    private static Doubt? JudgePhonons(
        StepContext run,
        ImmutableArray<(double Volume, double Energy)> table,
        List<StoredThermalProperties> files
    )
    {
        double highest = MeshOptions.HighestTemperature(run.Settings);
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

    private static ImmutableArray<double>[] ReadElectrons(
        StepContext run,
        StoredThermalProperties phonons,
        double[] volumes
    )
    {
        if (run.Settings.Find(QhaOptions.Electrons) is not { } name)
            return [];
        var lines = VolumeInputs.ReadElectronicFreeEnergies(run.Input(name), volumes.Length, run.Notice);
        run.Warn(EnergyDoubts.OfElectrons(name, volumes, lines));
        if (!ThermalFileOrder.Differ(lines.Select(line => line.Temperature), phonons))
            return [.. lines.Select(line => line.Energies)];
        throw new InputException(
            run.Job.PathOf(name),
            0,
            $"the temperatures are not those of {phonons.Path}.",
            "use the same first temperature and step for electrons and phonons."
        );
    }
}

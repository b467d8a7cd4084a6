using Phonoplan.Formats;
using Phonoplan.Formats.Volume;
using Phonoplan.Plots;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Fits the equation of state to the static energies, or to the electronic free energies at each temperature.
/// </summary>
internal sealed class FitStaticEnergies() : Step("static-equation-of-state", [], [])
{
    protected override void Run(StepContext run)
    {
        if (run.Job.Arguments.Length > 1)
            run.Warn("-b uses no thermal properties, so only the first file is read.");
        string path = run.Argument(0, "the table of volumes and energies");
        var table = VolumeInputs.ReadEnergies(path, run.Notice);
        run.Warn(EnergyDoubts.OfStatic(path, table));
        double[] volumes = [.. table.Select(row => row.Volume)];
        double pressure = run.Settings.Get(QhaOptions.Pressure, 0) / Units.GigapascalPerEvPerCubicAngstrom;
        var form = QhaOptions.Form(run.Settings);
        (EquationOfState State, ImmutableArray<double> Energies) Fit(ImmutableArray<double> energies)
        {
            ImmutableArray<double> enthalpies =
            [
                .. energies.Zip(volumes, (energy, volume) => energy + pressure * volume),
            ];
            return (InputException.Blame(path, 0, () => EquationOfState.Fit(form, volumes, enthalpies)), enthalpies);
        }

        var lines = ReadElectrons(run, volumes) ?? [(0, [.. table.Select(row => row.Energy)])];
        var wells = lines.Select(line => Fit(line.Energies)).ToList();

        if (wells is [var (only, _)])
            Show(run, only);
        else
            Tabulate(run, lines.Zip(wells, (line, well) => (line.Temperature, well.State)));
        if (wells.Exists(well => well.State.Volume < volumes.Min() || well.State.Volume > volumes.Max()))
            run.Warn("the minimum lies outside the sampled volumes, so it is extrapolated.");

        int stride = QhaOptions.CurveStride(run.Settings);
        run.Figure("bulk_modulus", () =>
            new(VolumeFigures.Wells(volumes, [.. wells.Where((_, t) => t % stride == 0)], "Energy (eV)"))
        );
        run.Record("volumes", () => wells.ConvertAll(well => well.State.Volume).ToArray());
        run.Record("bulk-moduli", () => wells.ConvertAll(well => well.State.BulkModulus).ToArray());
    }

    private static ImmutableArray<(double Temperature, ImmutableArray<double> Energies)>? ReadElectrons(
        StepContext run,
        double[] volumes
    )
    {
        if (run.Settings.Find(QhaOptions.Electrons) is not { } name)
            return null;
        var lines = VolumeInputs.ReadElectronicFreeEnergies(run.Input(name), volumes.Length, run.Notice);
        run.Warn(EnergyDoubts.OfElectrons(name, volumes, lines));
        return [.. lines];
    }

    // In phonopy's words, which scripts search for. Among the parameters, the bulk modulus is in eV/Å³.
    private static void Show(StepContext run, EquationOfState state)
    {
        var (form, energy, modulus, slope, volume) = state;
        run.Print(
            $"# {form} EOS, in Å³, eV and GPa\nVolume: {volume:F7}\nEnergy: {energy:F7}\nBulk modulus: {modulus:F7}"
        );
        run.Print(
            $"Parameters: {energy:F7} {modulus / Units.GigapascalPerEvPerCubicAngstrom:F7} {slope:F7} {volume:F7}"
        );
    }

    private static void Tabulate(StepContext run, IEnumerable<(double Temperature, EquationOfState State)> fits)
    {
        run.Print($"#{"T (K)", 11}{"E_0 (eV)", 16}{"B_0 (GPa)", 14}{"B'_0", 14}{"V_0 (Å³)", 14}");
        foreach (var (temperature, state) in fits)
            run.Print(
                $"{temperature, 12:F2}{state.Energy, 16:F6}{state.BulkModulus, 14:F6}"
                    + $"{state.PressureDerivative, 14:F6}{state.Volume, 14:F6}"
            );
    }
}

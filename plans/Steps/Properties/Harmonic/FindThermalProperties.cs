using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Free energy, entropy and heat capacity.</summary>
internal sealed class FindThermalProperties()
    : Step("thermal-properties", [typeof(PhononMesh), typeof(CalculatorUnits)], [typeof(ThermalProperties)])
{
    private const double RoomKelvin = 300;

    // A --factor that is copied from a manual has five or more digits of the calculator's own.
    private const double SameFactor = 1e-4;

    public override ImmutableArray<OptionGroup> Options => [PropertyOptions.ThermalGroup];

    public override bool IsAskedFor(Settings settings) => settings.Is(PropertyOptions.Thermal);

    /// <summary>
    /// Statistics need hν, so frequencies in another unit would give wrong numbers without a sign of it.
    /// </summary>
    public static void RequireTerahertz(StepContext run)
    {
        if (!run.Settings.TryGet(ModeFlags.Factor, out double factor))
            return;
        double toTerahertz = run.Get<CalculatorUnits>().FrequencyFactor;
        if (Math.Abs(factor / toTerahertz - 1) > SameFactor)
            throw run.Settings.Refuse(
                ModeFlags.Factor,
                "takes the frequencies out of THz, which thermal quantities need.",
                "leave it out, and name the calculator (such as --qe) for its units."
            );
    }

    protected override void Run(StepContext run)
    {
        RequireTerahertz(run);
        var mesh = run.Get<PhononMesh>();
        var settings = run.Settings;
        var options = new ThermalOptions
        {
            Cutoff = settings.Get(MeshOptions.CutoffFrequency, 0),
            PretendReal = settings.Is(PropertyOptions.PretendReal),
            Classical = settings.Is(PropertyOptions.Classical),
            Bands = settings.Get(PropertyOptions.Bands, []),
        };
        var computed = ThermalProperties.Compute(mesh, MeshOptions.Temperatures(settings), options);
        var thermal = run.Set(run.Hooks.Value("thermal-properties", computed));
        run.Write("thermal_properties.yaml", stream =>
            ThermalFiles.WriteProperties(stream, thermal, mesh.Dynamical.Primitive)
        );

        Summarise(run, thermal);
        run.Record("points", () => SomePoints(thermal));
    }

    private static void Summarise(StepContext run, ThermalProperties thermal)
    {
        var room = thermal.Points.MinBy(point => Math.Abs(point.Temperature - RoomKelvin));
        run.Say(
            $"At {room.Temperature} K: F = {room.FreeEnergy:F4} kJ/mol, S = {room.Entropy:F4} J/(K mol), "
                + $"Cv = {room.HeatCapacity:F4} J/(K mol). Zero-point energy {thermal.ZeroPointEnergy:F4} kJ/mol."
        );

        string treatment = thermal.Options.PretendReal ? ", and were taken as real" : "";
        if (thermal.ImaginaryModes > 0)
            run.Warn(
                $"{thermal.ImaginaryModes} of {thermal.ModeCount} modes are imaginary{treatment}; "
                    + $"{thermal.SkippedModes} were left out of the thermal properties."
            );
        else if (thermal.SkippedModes > 0)
            run.Say(
                $"{thermal.SkippedModes} of {thermal.ModeCount} modes are at or below the cutoff, and were left out."
            );
    }

    // About five temperatures are enough for a golden file.
    private static object[] SomePoints(ThermalProperties thermal)
    {
        int stride = Math.Max(1, thermal.Points.Length / 4);
        return
        [
            .. thermal
                .Points.Where((_, index) => index % stride == 0)
                .Select(point => new
                {
                    temperature = point.Temperature,
                    free_energy = point.FreeEnergy,
                    entropy = point.Entropy,
                    heat_capacity = point.HeatCapacity,
                }),
        ];
    }
}

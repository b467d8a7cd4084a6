using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Free energy, entropy and heat capacity.</summary>
internal sealed class FindThermalProperties()
    : Step("thermal-properties", [typeof(PhononMesh), typeof(CalculatorUnits)], [typeof(ThermalProperties)])
{
    public override ImmutableArray<OptionGroup> Options => [PropertyOptions.ThermalGroup];

    public override bool IsAskedFor(Settings settings) => settings.Is(PropertyOptions.Thermal);

    /// <summary>Statistics need hν, so frequencies in another unit would give wrong numbers without a sign of it.</summary>
    public static void RequireTerahertz(StepContext run)
    {
        if (
            run.Settings.TryGet(ModeFlags.Factor, out double factor)
            && Math.Abs(factor / run.Get<Formats.Calculators.CalculatorUnits>().FrequencyFactor - 1) > 1e-4
        )
            throw run.Settings.Refuse(
                ModeFlags.Factor,
                "takes the frequencies out of THz, which thermal quantities need.",
                "leave it out, and name the calculator (such as --qe) for its units."
            );
    }

    protected override void Run(StepContext run)
    {
        RequireTerahertz(run);
        var (mesh, settings) = (run.Get<PhononMesh>(), run.Settings);
        var options = new ThermalOptions
        {
            Cutoff = settings.Get(MeshOptions.CutoffFrequency, 0),
            PretendReal = settings.Is(PropertyOptions.PretendReal),
            Classical = settings.Is(PropertyOptions.Classical),
            Bands = settings.Get(PropertyOptions.Bands, []),
        };
        var thermal = run.Set(
            run.Hooks.Value(
                "thermal-properties",
                ThermalProperties.Compute(mesh, MeshOptions.Temperatures(settings), options)
            )
        );
        run.Write("thermal_properties.yaml", stream =>
            ThermalFiles.WriteProperties(stream, thermal, mesh.Dynamical.Primitive)
        );

        var (temperature, free, entropy, capacity) = thermal.Points.MinBy(point => Math.Abs(point.Temperature - 300));
        run.Say(
            $"At {temperature} K: F = {free:F4} kJ/mol, S = {entropy:F4} J/(K mol), Cv = {capacity:F4} J/(K mol). Zero-point energy "
                + $"{thermal.ZeroPointEnergy:F4} kJ/mol."
        );
        if (thermal.ImaginaryModes > 0)
            run.Warn(
                $"{thermal.ImaginaryModes} of {thermal.ModeCount} modes are imaginary{(options.PretendReal ? ", and were taken as real" : "")}; "
                    + $"{thermal.SkippedModes} were left out of the thermal properties."
            );
        else if (thermal.SkippedModes > 0)
            run.Say(
                $"{thermal.SkippedModes} of {thermal.ModeCount} modes are at or below the cutoff, and were left out."
            );
        run.Record("points", () => thermal
                .Points.Where((_, i) => i % Math.Max(1, thermal.Points.Length / 4) == 0)
                .Select(point => new
                {
                    temperature = point.Temperature,
                    free_energy = point.FreeEnergy,
                    entropy = point.Entropy,
                    heat_capacity = point.HeatCapacity,
                })
                .ToArray());
    }
}

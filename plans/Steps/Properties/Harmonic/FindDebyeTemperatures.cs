using Phonoplan.Formats.Calculators;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The temperatures of the Debye spectra that have the crystal's first and second moments.</summary>
/// <remarks>
/// A Debye spectrum that ends at ν_D has ⟨νⁿ⟩ = 3ν_Dⁿ/(n + 3), and θ = hν_D/k_B. The first moment fixes the zero-point
/// energy, 9k_Bθ₁/8 for each atom. The second fixes the heat capacity of a hot crystal, 3k_B(1 − θ₂²/20T²).
/// </remarks>
internal sealed class FindDebyeTemperatures()
    : Step("debye-temperatures", [typeof(PhononMesh), typeof(CalculatorUnits)], [])
{
    private static readonly Option<bool> Wanted = Option.Switch(
        "--debye-temperatures DEBYE_TEMPERATURES",
        "Print the Debye temperatures of the zero-point energy and of the heat capacity at high temperature."
    );

    public override ImmutableArray<OptionGroup> Options => [new("Debye temperatures", [Wanted])];

    public override bool IsAskedFor(Settings settings) => settings.Is(Wanted);

    protected override void Run(StepContext run)
    {
        FindThermalProperties.RequireTerahertz(run);
        var mesh = run.Get<PhononMesh>();
        double ofZeroPoint = Kelvin(mesh, order: 1);
        double ofHeatCapacity = Kelvin(mesh, order: 2);
        run.Print($"Debye temperature of the zero-point energy: {ofZeroPoint:F3} K");
        run.Print($"Debye temperature of the hot heat capacity: {ofHeatCapacity:F3} K");
        run.Record("kelvin", () => new[] { ofZeroPoint, ofHeatCapacity });
    }

    private static double Kelvin(PhononMesh mesh, int order)
    {
        double cutoff = Math.Pow((order + 3) / 3.0 * PhononMoments.Total(mesh, order), 1.0 / order);
        return cutoff * Units.EvPerTerahertz / Units.BoltzmannEvPerKelvin;
    }
}

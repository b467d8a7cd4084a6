using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Mean square displacements and their matrices.</summary>
internal sealed class FindThermalDisplacements()
    : Step("thermal-displacements", [typeof(PhononMesh), typeof(CalculatorUnits)], [typeof(ThermalDisplacements)])
{
    public override IReadOnlyList<Datum> MayGive => [MemoryKey.Of<Projection>(DrawPhonons.DisplacementDirection)];

    public override bool IsAskedFor(Settings settings) =>
        settings.Is(PropertyOptions.Displacements)
        | settings.Is(PropertyOptions.Matrices)
        | settings.Has(PropertyOptions.CifTemperature);

    protected override void Run(StepContext run)
    {
        FindThermalProperties.RequireTerahertz(run);
        var mesh = run.Get<PhononMesh>();
        var settings = run.Settings;
        double? cifKelvin = settings.Maybe(PropertyOptions.CifTemperature);
        ImmutableArray<double> temperatures = cifKelvin is { } only ? [only] : MeshOptions.Temperatures(settings);
        var window = PropertyOptions.Window(settings);
        window = window with { Min = window.Min ?? settings.Maybe(MeshOptions.CutoffFrequency) };
        var computed = ThermalDisplacements.Compute(mesh, temperatures, window);
        var thermal = run.Set(run.Hooks.Value("thermal-displacements", computed));

        bool withMatrices = settings.Is(PropertyOptions.Matrices) || cifKelvin is not null;
        if (settings.Is(PropertyOptions.Displacements) || !withMatrices)
        {
            var direction = PropertyOptions.CartesianDirection(settings, mesh);
            if (direction is { } along)
                run.Set(Projection.Along(along), DrawPhonons.DisplacementDirection);
            run.Write("thermal_displacements.yaml", stream =>
                ThermalFiles.WriteDisplacements(stream, thermal, direction)
            );
        }

        if (withMatrices)
            run.Write("thermal_displacement_matrices.yaml", stream => ThermalFiles.WriteMatrices(stream, thermal));
        if (cifKelvin is not null)
            run.Write("tdispmat.cif", stream => ThermalFiles.WriteCif(stream, thermal));
        run.Record("hottest", () =>
            Enumerable
                .Range(0, thermal.Primitive.Count)
                .Select(atom => thermal.Cartesian(thermal.Temperatures.Length - 1, atom).ToArray())
                .ToArray()
        );
    }
}

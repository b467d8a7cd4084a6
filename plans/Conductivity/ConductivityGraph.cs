using Phonoplan.Anharmonic;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Plans.ThirdOrder;

namespace Phonoplan.Plans.Conductivity;

/// <summary>Carries the third-order graph on from fc3 to spectra and the conductivity.</summary>
internal sealed class ConductivityGraph : GraphPart
{
    public override string Graph => "third-order";

    public override ImmutableArray<OptionGroup> Options => Phonon3Options.Groups;

    public override ImmutableArray<Law> Laws => [new("positive-conductivity", typeof(Conductivities), RequirePositive)];

    public override void Build(StepColumns columns) =>
        columns
            .Add(
                "mesh-fc3",
                new Variant("reduced-triplets", new CorrectThirdOrder(), new SolveMeshModes()),
                new Variant("all-triplets", new CorrectThirdOrder(), new SolveMeshModes())
                {
                    Settings = settings => settings.With(MeshOptions.Symmetry, false),
                }
            )
            .Add(
                "conductivity",
                WholeMesh("relaxation-time", new SolveConductivity(isFull: false)),
                WholeMesh("full-boltzmann", new SolveConductivity(isFull: true))
            )
            .Add(
                "spectra-fc3",
                new SampleImaginaryPart(),
                new SampleRealPart(),
                new SampleSpectralFunction(),
                new SampleJointDos(),
                new GruneisenFromCubic()
            )
            .Add("accumulation", new AccumulateConductivity())
            .Link("model-differences", "mesh-fc3", "conductivity", "accumulation")
            .Link("reduced-triplets", "spectra-fc3");

    // A scenario's grid points are those of its spectra.
    private static Variant WholeMesh(string name, Step step) =>
        new(name, step)
        {
            Settings = settings => settings.Without(Phonon3Options.GridPoints).Without(Phonon3Options.GridAddresses),
        };

    // No mode gains energy by scattering, and heat flows from hot to cold along every axis.
    private static void RequirePositive(StepContext run)
    {
        foreach (ThermalConductivity result in run.Get<Conductivities>().Results)
        {
            if (result.Carriers.Min(point => point.Linewidths.Total.Min()) is < -1e-9 and var width)
                throw new InvalidOperationException($"a linewidth is negative: {width:G3} THz.");
            for (int t = 0; t < result.Conditions.Temperatures.Length; t++)
                if (result.Kappa(t) is var kappa && !(Math.Min(kappa[0, 0], Math.Min(kappa[1, 1], kappa[2, 2])) >= 0))
                    throw new InvalidOperationException(
                        $"the conductivity at {result.Conditions.Temperatures[t]} K is {kappa}."
                    );
        }
    }
}

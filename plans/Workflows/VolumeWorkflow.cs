using Phonoplan.Harness;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>From phonons at several volumes to thermal expansion. It serves gruneisen and qha.</summary>
internal static class VolumeWorkflow
{
    public static Workflow Graph { get; } =
        new Workflow("volume") { SharedOptions = () => InScenarios }
            .Stage(new LoadStructure())
            .Stage(ForceSources.Named)
            .Stage(new ReadVolumes(Harmonic(Goal.StoredDynamics)), new ComputeVolumes(Harmonic(Goal.ComputedDynamics)))
            .Stage(new CompareVolumes())
            .Stage(new FindGruneisenBands().For(Goal.Gruneisen))
            .Stage(new FindGruneisenMesh().For(Goal.Gruneisen))
            .Stage(new FitStaticEnergies().For(Goal.StaticEquationOfState))
            .Stage(new ReadVolumeSamples(), new SampleVolumes(Harmonic(Goal.ThermalProperties)))
            .Stage(new FindQuasiHarmonic().For(Goal.QuasiHarmonic))
            .Stage(new WriteReport().For(Goal.Gruneisen, Goal.StaticEquationOfState, Goal.QuasiHarmonic));

    private static ImmutableArray<OptionGroup> InScenarios =>
        [.. GruneisenOptions.Groups, .. QhaOptions.Groups, DisplaceOptions.Group, .. ForceSources.Options];

    /// <summary>Runs the harmonic workflow for one volume.</summary>
    private static Func<Memory, Memory> Harmonic(Goal goal) => memory => HarmonicWorkflow.Graph.Run(goal, memory);
}

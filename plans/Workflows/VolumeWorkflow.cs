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
            .Stage(
                new ReadVolumes(memory => HarmonicWorkflow.Graph.Run(Goal.StoredDynamics, memory)),
                new ComputeVolumes(memory => HarmonicWorkflow.Graph.Run(Goal.ComputedDynamics, memory))
            )
            .Stage(new CompareVolumes())
            .Stage(new FindGruneisenBands().For(Goal.Gruneisen))
            .Stage(new FindGruneisenMesh().For(Goal.Gruneisen))
            .Stage(new FitStaticEnergies().For(Goal.StaticEquationOfState))
            .Stage(new ReadVolumeSamples(), new SampleVolumes())
            .Stage(new FindQuasiHarmonic().For(Goal.QuasiHarmonic))
            .Stage(new WriteReport().For(Goal.Gruneisen, Goal.StaticEquationOfState, Goal.QuasiHarmonic));

    private static ImmutableArray<OptionGroup> InScenarios =>
        [.. GruneisenOptions.Groups, .. QhaOptions.Groups, DisplaceOptions.Group, .. ForceSources.Options];
}

namespace Phonoplan.Plans.Workflows;

/// <summary>Every workflow, for scenarios and drawings. A command builds only its own.</summary>
internal static class AllWorkflows
{
    public static ImmutableArray<Workflow> List =>
        [
            HarmonicWorkflow.Graph,
            ThirdOrderWorkflow.Graph,
            VolumeWorkflow.Graph,
            VibrationWorkflow.Graph,
            CalculatorWorkflow.Graph,
            PlotWorkflow.Graph,
        ];

    public static IEnumerable<string> Names => List.Select(workflow => workflow.Name);

    public static Workflow Named(string name) => List.Single(workflow => workflow.Name == name);
}

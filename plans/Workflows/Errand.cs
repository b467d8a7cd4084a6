namespace Phonoplan.Plans.Workflows;

/// <summary>A goal, and the workflow that leads there.</summary>
internal sealed record Errand(Workflow Workflow, Goal Goal);

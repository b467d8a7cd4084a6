namespace Phonoplan.Plans.Steps;

/// <summary>Leaves in memory the source that every later step asks for its forces.</summary>
internal sealed class OpenForceSource(Func<StepContext, ForceSource> open)
    : Step("force-source", [], [typeof(ForceSource)])
{
    protected override void Run(StepContext run) => run.Set(open(run));
}

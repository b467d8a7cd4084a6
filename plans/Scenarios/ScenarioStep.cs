using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Scenarios;

/// <summary>A step with the parameters that the scenario gives to it alone, and the laws that follow it.</summary>
internal sealed class ScenarioStep(ScenarioSetup setup, Step step, bool checksLaws) : PlanAction, IStandsForStep
{
    private readonly Preset body = new(step.Name, step)
    {
        Settings = setup.StepParameters.TryGetValue(step.Name, out var own) ? shared => shared.Overlay(own) : null,
    };

    public Step Step => step;

    public override string Name => step.Name;

    public override IReadOnlyList<MemoryKey> Reads => WithoutSource(step.Reads);

    public override IReadOnlyList<MemoryKey> Writes => WithoutSource(step.Writes);

    public override bool HasSideEffects => step.HasSideEffects;

    public override void Trigger(PlanContext context) => body.Trigger(context);

    public override void FinalCheck(PlanContext context)
    {
        foreach (var law in setup.Laws.Where(law => checksLaws && Writes.Contains(law.After)))
            law.Check(new(context));
    }

    // A test that stands in for a step gives its forces, and need not give their source as well.
    private static MemoryKey[] WithoutSource(IEnumerable<MemoryKey> keys) =>
        [.. keys.Where(key => key.Type != typeof(ForceSource))];
}

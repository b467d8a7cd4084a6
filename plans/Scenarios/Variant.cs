using Phonoplan.Harness;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Scenarios;

/// <summary>One node of a graph, made of production steps that run in order, with some settings fixed for them alone.</summary>
internal sealed class Variant(string name, params PlanAction[] steps) : PlanAction
{
    public override string Name => name;

    public override IReadOnlyList<MemoryKey> Reads =>
        [
            .. steps
                .SelectMany((step, index) => step.Reads.Except(steps.Take(index).SelectMany(earlier => earlier.Writes)))
                .Distinct(),
        ];

    public override IReadOnlyList<MemoryKey> Writes => [.. steps.SelectMany(step => step.Writes).Distinct()];

    public override bool HasSideEffects => steps.Any(step => step.HasSideEffects);

    /// <summary>Makes the settings that the steps see from those of the plan.</summary>
    public Func<Settings, Settings>? Settings { get; init; }

    public override void Trigger(PlanContext context)
    {
        var job = context.Memory.Get<Job>();
        if (Settings is not null)
            context.Memory.Set(job with { Settings = Settings(job.Settings) });
        foreach (var step in steps)
        {
            step.Trigger(context);
            step.FinalCheck(context);
        }

        if (Settings is not null)
            context.Memory.Set(context.Memory.Get<Job>() with { Settings = job.Settings });
    }
}

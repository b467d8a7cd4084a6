using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>A name for production steps that run in order, with some settings fixed for them alone.</summary>
internal sealed class Preset(string name, params Step[] steps) : Step(name, NeedsOf(steps), GivesOf(steps))
{
    /// <summary>Makes the settings that the steps see from those of the plan.</summary>
    public Func<Settings, Settings>? Settings { get; init; }

    public override IReadOnlyList<Datum> MayUse => [.. steps.SelectMany(step => step.MayUse).Distinct()];

    public override IReadOnlyList<Datum> MayGive => [.. steps.SelectMany(step => step.MayGive).Distinct()];

    public override IReadOnlyList<Step> Parts => [.. steps.SelectMany(step => step.Parts)];

    protected override void Run(StepContext run)
    {
        var job = run.Job;
        if (Settings is not null)
            run.Set(job with { Settings = Settings(job.Settings) });
        foreach (var step in steps)
            step.Trigger(run.Plan);
        run.Set(job);
    }

    private static Datum[] NeedsOf(Step[] steps)
    {
        var needs = new List<Datum>();
        var given = new List<Datum>();
        foreach (var step in steps)
        {
            needs.AddRange(step.Needs.Except(given).Except(needs).ToList());
            given.AddRange(step.Gives);
        }

        return [.. needs];
    }

    private static Datum[] GivesOf(Step[] steps) => [.. steps.SelectMany(step => step.Gives).Distinct()];
}

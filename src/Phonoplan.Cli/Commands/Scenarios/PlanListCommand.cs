using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Cli.Commands;

internal sealed class PlanListCommand : PlanCommand
{
    public override string Name => "plan list";

    public override string Summary => "Print the plans of a scenario, one a line.";

    public override ImmutableArray<OptionGroup> Options => [Choosing];

    public override ImmutableArray<string> Examples => ["plan list scenarios/silicon --strategy cover"];

    public override int Run(Job job)
    {
        foreach (var plan in Load(job).Prepare(Choose(job, Strategy.All), job, checksLaws: false).Plans)
            job.Log.Write(MessageKind.Result, plan.ToString());
        return 0;
    }
}

using Phonoplan.Jobs;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Cli.Commands;

internal sealed class PlanSchemaCommand : Command
{
    public override string Name => "plan schema";

    public override string Summary => "Print the JSON schema of scenario files.";

    public override ImmutableArray<string> Examples => ["plan schema > scenario.schema.json"];

    public override int Run(Job job)
    {
        job.Log.Write(MessageKind.Result, ScenarioFile.Schema());
        return 0;
    }
}

using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Scenarios;

internal sealed class StepParametersSection : ScenarioSection
{
    public override string Key => "step-parameters";

    public override string Schema =>
        """
            { "type": "object", "description": "Options for one step alone, under its name.", "additionalProperties": { "type": "object" } }
            """;

    public override void Read(YamlNode value, ScenarioSetup setup)
    {
        foreach (var (step, place) in value.Entries)
            setup.StepParameters[place.Known(step, setup.StepNames, "step of this scenario")] =
                setup.Options.ParseParameters(value[step]);
    }
}

using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Options for single steps.</summary>
internal sealed class StepParametersSection : ScenarioSection
{
    public override string Key => "step-parameters";

    public override string Schema =>
        """
            {
              "type": "object",
              "description": "Options for one step alone, under its name.",
              "additionalProperties": { "type": "object" }
            }
            """;

    public override void Read(YamlNode value, ScenarioSetup setup)
    {
        foreach (var (step, place) in value.Entries)
        {
            place.Known(step, setup.StepNames, "step of this scenario");
            setup.StepParameters[step] = setup.Options.ParseParameters(value[step]);
        }
    }
}

using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Scenarios;

internal sealed class ParametersSection : ScenarioSection
{
    public override string Key => "parameters";

    public override string Schema =>
        """{ "type": "object", "description": "Options, named as flags without dashes or as settings tags." }""";

    public override void Read(YamlNode value, ScenarioSetup setup) =>
        setup.Parameters = setup.Parameters.Overlay(setup.Graph.Options.ParseParameters(value));
}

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
                setup.Graph.Options.ParseParameters(value[step]);
    }
}

internal sealed class TolerancesSection : ScenarioSection
{
    public override string Key => "tolerances";

    public override string Schema =>
        $$"""
            {
              "type": "object",
              "description": "Tolerances of golden values by key, as step.name. * stands for any text, and the last match wins.",
              "additionalProperties": { "type": "object", "minProperties": 1, "additionalProperties": false, "properties": { {{StrictYaml.ToleranceSchema}} } }
            }
            """;

    public override void Read(YamlNode value, ScenarioSetup setup)
    {
        foreach (var (pattern, place) in value.Entries)
        {
            setup.Tolerances.For(pattern, value[pattern].WithKeys(StrictYaml.ToleranceKeys).Tolerance());
            setup.KeyPatterns.Add((pattern, place));
        }
    }
}

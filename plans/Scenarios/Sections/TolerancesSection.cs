using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Scenarios;

/// <summary>How close recorded values must be to their golden files.</summary>
internal sealed class TolerancesSection : ScenarioSection
{
    public override string Key => "tolerances";

    public override string Schema =>
        $$"""
            {
              "type": "object",
              "description": "Tolerances by key, as step.name. * stands for any text, and the last match wins.",
              "additionalProperties": {
                "type": "object",
                "minProperties": 1,
                "additionalProperties": false,
                "properties": { {{StrictYaml.ToleranceSchema}} }
              }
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

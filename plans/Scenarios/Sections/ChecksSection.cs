using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Scenarios;

/// <summary>What a scenario is held to beside its golden files, which show only that nothing changed.</summary>
internal sealed class ChecksSection : ScenarioSection
{
    public override string Key => "checks";

    public override string Schema =>
        $$"""
            {
              "type": "object", "additionalProperties": false,
              "properties": {
                "laws": {
                  "$ref": "#/$defs/names",
                  "description": "Physical invariants, each checked after the steps that it concerns."
                },
                "agree": {
                  "type": "array",
                  "description": "Plans that differ only in which of these steps they take must agree on these keys.",
                  "items": {
                    "type": "object", "required": ["steps", "keys"], "additionalProperties": false,
                    "properties": {
                      "steps": { "type": "array", "minItems": 2, "items": { "type": "string" } },
                      "keys": { "$ref": "#/$defs/names" },
                      {{StrictYaml.ToleranceSchema}}
                    }
                  }
                },
                "known": {
                  "type": "array",
                  "description": "Values known from outside, which every plan with the steps under 'with' must record.",
                  "items": {
                    "type": "object", "required": ["key", "values"], "additionalProperties": false,
                    "properties": {
                      "key": { "type": "string" },
                      "values": { "type": ["number", "array"] },
                      "with": { "$ref": "#/$defs/names" },
                      {{StrictYaml.ToleranceSchema}}
                    }
                  }
                },
                "fails-with": {
                  "type": "string",
                  "description": "Every plan must fail with a message that holds this text."
                }
              }
            }
            """;

    public override void Read(YamlNode value, ScenarioSetup setup)
    {
        value.WithKeys("laws", "agree", "known", "fails-with");
        setup.ExpectedFailure = value.Find("fails-with")?.Text;
        foreach (var item in value.Find("laws")?.Leaves() ?? [])
            ReadLaw(item, setup);
        foreach (var item in value.Find("agree")?.Items ?? [])
            ReadAgreement(item.WithKeys(["steps", "keys", .. StrictYaml.ToleranceKeys]), setup);
        foreach (var item in value.Find("known")?.Items ?? [])
            ReadKnownValue(item.WithKeys(["key", "values", "with", .. StrictYaml.ToleranceKeys]), setup);
    }

    private static void ReadLaw(YamlNode item, ScenarioSetup setup)
    {
        var all = setup.Graph.Laws();
        string name = item.OneOf(all.Select(law => law.Name).Distinct(), $"law of the {setup.Graph.Name} graph");
        var written = setup.Steps.Actions.SelectMany(step => step.Writes).ToHashSet();
        var laws = all.Where(law => law.Name == name && written.Contains(law.After)).ToList();
        if (laws.Count == 0)
            throw item.Refuse($"the law {name} concerns no step of this scenario.", "remove it, or add such a step.");
        setup.Laws.AddRange(laws);
    }

    private static void ReadAgreement(YamlNode item, ScenarioSetup setup)
    {
        string[] steps = StepsAt(item["steps"], setup);
        if (steps.Length < 2)
            throw item["steps"].Refuse("agreement needs two different steps or more.", "list the alternatives.");
        var keys = item["keys"].Leaves().ToList();
        setup.Checks.Add(new Agreement(steps, [.. keys.Select(key => key.Text)], item.Tolerance()));
        setup.KeyPatterns.AddRange(keys.Select(key => (key.Text, key)));
    }

    private static void ReadKnownValue(YamlNode item, ScenarioSetup setup)
    {
        var key = item["key"];
        string recorder = key.Known(key.Text.Split('.')[0], setup.StepNames, "step of this scenario");
        double[] values = item["values"].Reals().ToArray();
        string[] steps = [.. StepsAt(item.Find("with"), setup), recorder];
        setup.Checks.Add(new KnownValue(key.Text, values, steps, item.Tolerance()));
    }

    private static string[] StepsAt(YamlNode? list, ScenarioSetup setup) =>
        [.. list?.Leaves().Select(step => setup.StepAt(step).Name).Distinct() ?? []];
}

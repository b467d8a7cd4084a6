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
                "laws": { "$ref": "#/$defs/names", "description": "Physical invariants, each checked after the steps that it concerns." },
                "agree": {
                  "type": "array",
                  "description": "Plans that differ only in which of these steps they take must record the same values under these keys.",
                  "items": {
                    "type": "object", "required": ["steps", "keys"], "additionalProperties": false,
                    "properties": {
                      "steps": { "type": "array", "minItems": 2, "items": { "type": "string" } }, "keys": { "$ref": "#/$defs/names" },
                      {{StrictYaml.ToleranceSchema}}
                    }
                  }
                },
                "known": {
                  "type": "array",
                  "description": "Values known from outside, which every plan that takes the steps under 'with' must record.",
                  "items": {
                    "type": "object", "required": ["key", "values"], "additionalProperties": false,
                    "properties": {
                      "key": { "type": "string" }, "values": { "type": ["number", "array"] }, "with": { "$ref": "#/$defs/names" },
                      {{StrictYaml.ToleranceSchema}}
                    }
                  }
                },
                "fails-with": { "type": "string", "description": "Every plan must fail with a message that holds this text." }
              }
            }
            """;

    public override void Read(YamlNode value, ScenarioSetup setup)
    {
        setup.ExpectedFailure = value.WithKeys("laws", "agree", "known", "fails-with").Find("fails-with")?.Text;
        foreach (var item in value.Find("laws")?.Leaves() ?? [])
        {
            string name = item.OneOf(
                setup.Graph.Laws().Select(law => law.Name).Distinct(),
                $"law of the {setup.Graph.Name} graph"
            );
            var laws = setup
                .Graph.Laws()
                .Where(law => law.Name == name && setup.Steps.Actions.Any(step => step.Writes.Contains(law.After)))
                .ToList();
            setup.Laws.AddRange(
                laws.Count > 0
                    ? laws
                    : throw item.Refuse(
                        $"the law {name} concerns no step of this scenario.",
                        "remove it, or add such a step."
                    )
            );
        }

        foreach (var item in value.Find("agree")?.Items ?? [])
        {
            string[] steps = StepsAt(item.WithKeys(["steps", "keys", .. StrictYaml.ToleranceKeys])["steps"], setup);
            if (steps.Length < 2)
                throw item["steps"].Refuse("agreement needs two different steps or more.", "list the alternatives.");
            setup.Checks.Add(
                new Agreement(steps, [.. item["keys"].Leaves().Select(key => key.Text)], item.Tolerance())
            );
            setup.KeyPatterns.AddRange(item["keys"].Leaves().Select(key => (key.Text, key)));
        }

        foreach (var item in value.Find("known")?.Items ?? [])
        {
            var key = item.WithKeys(["key", "values", "with", .. StrictYaml.ToleranceKeys])["key"];
            string step = key.Known(key.Text.Split('.')[0], setup.StepNames, "step of this scenario");
            setup.Checks.Add(
                new KnownValue(
                    key.Text,
                    item["values"].Reals().ToArray(),
                    [.. StepsAt(item.Find("with"), setup), step],
                    item.Tolerance()
                )
            );
        }
    }

    private static string[] StepsAt(YamlNode? list, ScenarioSetup setup) =>
        [.. list?.Leaves().Select(step => setup.StepAt(step).Name).Distinct() ?? []];
}

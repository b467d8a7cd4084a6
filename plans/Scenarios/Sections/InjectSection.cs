using Phonoplan.Formats.Text;
using Phonoplan.Plans.Fakes;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Spoils the forces that a step gives.</summary>
internal sealed class InjectSection : ScenarioSection
{
    private static readonly string[] Faults = ["noise", "drift", "nan", "truncation", "wrong-order", "time-out"];

    public override string Key => "inject";

    public override string Schema =>
        $$"""
            {
              "type": "array",
              "description": "Faults to put into the forces that a step gives.",
              "items": {
                "type": "object", "required": ["step", "fault"], "additionalProperties": false,
                "properties": {
                  "step": { "type": "string" },
                  "fault": { "enum": ["{{string.Join("\", \"", Faults)}}"] },
                  "size": { "$ref": "#/$defs/size", "description": "For noise and drift, in eV/Å." },
                  "seed": { "type": "integer" }
                }
              }
            }
            """;

    public override void Read(YamlNode value, ScenarioSetup setup)
    {
        foreach (var item in value.Items.Select(item => item.WithKeys("step", "fault", "size", "seed")))
        {
            var step = setup.StepAt(item["step"]);
            if (ForceRoutes.Of(step) is ForceRoute.None)
                throw item["step"].Refuse($"{step.Name} gives no forces.", "name a step that does.");
            var fault = FaultAt(item);
            int seed = item.Find("seed")?.Integer ?? 0;
            setup.Injections.Add(overrides => overrides.Fault(step.Name, fault, seed));
        }
    }

    private static ForceFault FaultAt(YamlNode item) =>
        item["fault"].OneOf(Faults, "fault") switch
        {
            "noise" => ForceFault.Noise(item["size"].Size()),
            "drift" => ForceFault.Drift(item["size"].Size()),
            var name when item.Find("size") is { } size => throw size.Refuse(
                $"the fault {name} has no size.",
                "remove it."
            ),
            "nan" => ForceFault.NotANumber,
            "truncation" => ForceFault.Truncation,
            "wrong-order" => ForceFault.WrongOrder,
            _ => ForceFault.TimeOut,
        };
}

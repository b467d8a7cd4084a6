using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Scenarios;

/// <summary>The options of every step.</summary>
internal sealed class ParametersSection : ScenarioSection
{
    public override string Key => "parameters";

    public override string Schema =>
        """{ "type": "object", "description": "Options, named as flags without dashes or as settings tags." }""";

    public override void Read(YamlNode value, ScenarioSetup setup) =>
        setup.Parameters = setup.Parameters.Overlay(setup.Options.ParseParameters(value));
}

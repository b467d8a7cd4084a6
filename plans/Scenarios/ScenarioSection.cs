using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Scenarios;

/// <summary>An optional top-level key of scenario files. Every subclass is found by itself.</summary>
internal abstract class ScenarioSection
{
    public abstract string Key { get; }

    /// <summary>The JSON schema of the key's value.</summary>
    public abstract string Schema { get; }

    public abstract void Read(YamlNode value, ScenarioSetup setup);
}

using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Plans.Scenarios;

/// <summary>The steps and presets that a scenario of one workflow may list, by name.</summary>
internal sealed class StepCatalogue
{
    private readonly OrderedDictionary<string, Step> steps = [];

    /// <param name="workflow">The workflow.</param>
    /// <param name="prefersPresets">Whether a name that both have means the preset, as it does in version 1.</param>
    public StepCatalogue(Workflow workflow, bool prefersPresets)
    {
        foreach (var step in workflow.Steps)
            steps.Add(step.Name, step);
        foreach (var preset in Presets.Of(workflow).Where(preset => prefersPresets || !steps.ContainsKey(preset.Name)))
            steps[preset.Name] = preset;
    }

    public IEnumerable<string> Names => steps.Keys;

    public Step Named(string name) => steps[name];
}

using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Options;
using Phonoplan.Plans.Laws;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Plans.Scenarios;

/// <summary>What a scenario file says. Its sections fill this in, and nothing changes it afterwards.</summary>
/// <param name="Graph">The whole graph.</param>
/// <param name="Steps">The part of it that the scenario uses.</param>
/// <param name="Entries">The steps from which plans are expanded, up and down.</param>
internal sealed record ScenarioSetup(Workflow Graph, ActionGraph Steps, ImmutableArray<string> Entries)
{
    /// <summary>The options that the file may give as parameters.</summary>
    public OptionSet Options { get; } = new(Graph.Options);

    /// <summary>Whether its plans follow the edges of version 1, and not the order of its list.</summary>
    public bool HasVersion1Edges { get; init; }

    public string Description { get; init; } = "";

    /// <summary>How a check chooses the plans that have golden files.</summary>
    public Strategy Strategy { get; init; } = Strategy.Cover;

    /// <summary>The words of a command line that would belong to no flag.</summary>
    public ImmutableArray<string> Arguments { get; init; } = [];

    public Settings Parameters { get; set; } = Settings.Empty;

    public Dictionary<string, Settings> StepParameters { get; } = [];

    public List<Action<Overrides>> Injections { get; } = [];

    /// <summary>By default only the rounding that differs between processors is allowed.</summary>
    public Tolerances Tolerances { get; } = new() { Default = new(Absolute: 1e-9, OfLargest: 1e-7) };

    /// <summary>Where each pattern of keys was given. A check fails on one that matches nothing.</summary>
    public List<(string Pattern, YamlNode Place)> KeyPatterns { get; } = [];

    public List<Law> Laws { get; } = [];

    public List<ScenarioCheck> Checks { get; } = [];

    /// <summary>If set, every plan must fail with a message that holds this text, and none has a golden file.</summary>
    public string? ExpectedFailure { get; set; }

    /// <summary>False when the checks alone judge the numbers, and a plan only has to run.</summary>
    public bool HasGoldenFiles { get; set; } = true;

    /// <summary>The parameters that no step has read so far.</summary>
    public IEnumerable<OptionText> UnusedParameters =>
        StepParameters.Values.Prepend(Parameters).SelectMany(settings => settings.Unused);

    public IEnumerable<string> StepNames => Steps.Actions.Select(step => step.Name);

    /// <summary>The step of this scenario that a value names.</summary>
    public Step StepAt(YamlNode node) => StepNamed(node.OneOf(StepNames, "step of this scenario"));

    public Step StepNamed(string name) => (Step)Steps.PlanOf(name).Actions[0];
}

using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>The check of one scenario, or of a folder of golden files that has none.</summary>
/// <param name="Name">Its path below the scenarios folder.</param>
/// <param name="Scenario">The scenario, if there is one.</param>
/// <param name="Cases">What was checked.</param>
/// <param name="Plans">Every plan that ran.</param>
/// <param name="Seconds">The wall time.</param>
internal sealed record ScenarioResult(
    string Name,
    Scenario? Scenario,
    IReadOnlyList<CheckCase> Cases,
    IReadOnlyList<PlanResult> Plans,
    double Seconds
)
{
    public bool Passed => Cases.All(item => item.Passed);
}

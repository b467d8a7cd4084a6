namespace Phonoplan.Plans.Scenarios;

/// <summary>A scenario, with its name below the scenarios folder and the folder of its golden files.</summary>
internal sealed record LocatedScenario(string Name, Scenario Scenario, string GoldenPath);

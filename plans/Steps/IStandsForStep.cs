namespace Phonoplan.Plans.Steps;

/// <summary>An action that runs a step, as those of a scenario do.</summary>
internal interface IStandsForStep
{
    Step Step { get; }
}

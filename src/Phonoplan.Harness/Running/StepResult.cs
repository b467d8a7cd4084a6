namespace Phonoplan.Harness;

/// <summary>One execution of an action. Plans with a shared prefix share these objects.</summary>
/// <param name="Name">The action's name.</param>
/// <param name="Duration">The time from its pre-test to the end of its final check.</param>
/// <param name="Records">What it recorded, as numbers, text, lists and dictionaries.</param>
/// <param name="Error">What it threw, if anything.</param>
public sealed record StepResult(
    string Name,
    TimeSpan Duration,
    IReadOnlyDictionary<string, object?> Records,
    Exception? Error
);

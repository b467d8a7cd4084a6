namespace Phonoplan.Harness;

/// <summary>How a plan ended.</summary>
public enum Outcome
{
    /// <summary>Every action ran and every override fired.</summary>
    Passed,

    /// <summary>An action threw, or an override never fired.</summary>
    Failed,

    /// <summary>An action reads what nothing before it writes, so nothing ran.</summary>
    Rejected,
}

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

/// <summary>What became of one plan.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Outcome">How it ended.</param>
/// <param name="Steps">The actions that ran. Those after a failure are absent.</param>
/// <param name="Memory">What memory held at the end.</param>
/// <param name="Error">Why it did not pass.</param>
public sealed record PlanResult(
    Plan Plan,
    Outcome Outcome,
    IReadOnlyList<StepResult> Steps,
    Memory Memory,
    Exception? Error
)
{
    /// <summary>For a random plan that failed, a minimal plan that fails in the same way.</summary>
    public Plan? Minimal { get; init; }

    /// <summary>The name of the action that threw, if one did.</summary>
    public string? FailedAction => Steps is [.., { Error: not null } last] ? last.Name : null;

    /// <summary>The records under the name of each action that made any. A second run of one action is <c>name#2</c>.</summary>
    public IReadOnlyDictionary<string, object?> Records
    {
        get
        {
            var records = new OrderedDictionary<string, object?>();
            foreach (var (index, step) in Steps.Index().Where(entry => entry.Item.Records.Count > 0))
            {
                int earlier = Steps.Take(index).Count(other => other.Name == step.Name);
                records[earlier == 0 ? step.Name : $"{step.Name}#{earlier + 1}"] = step.Records;
            }
            return records;
        }
    }

    /// <summary>The plan, its outcome and the reason.</summary>
    public override string ToString() =>
        Outcome is Outcome.Passed
            ? $"passed: {Plan}"
            : $"{(Outcome is Outcome.Failed ? "failed" : "rejected")}: {Plan}\n  {(FailedAction is null ? "" : $"in {FailedAction}: ")}{Error?.Message}"
                + (Minimal is null ? "" : $"\n  minimal failing plan: {Minimal}");
}

/// <summary>What became of a set of plans.</summary>
/// <param name="Plans">The results in the order the plans were prepared, however they were scheduled.</param>
/// <param name="Warnings">One-sided edges, and prefixes that could not be shared.</param>
/// <param name="Replay">For random plans, how to get the same ones again.</param>
public sealed record RunResult(IReadOnlyList<PlanResult> Plans, IReadOnlyList<string> Warnings, string? Replay)
{
    /// <summary>Whether every plan passed.</summary>
    public bool Passed => Plans.All(plan => plan.Outcome is Outcome.Passed);

    /// <summary>Returns this result if every plan passed.</summary>
    /// <exception cref="CheckFailedException">Lists the others. The first one's error is the inner exception.</exception>
    public RunResult ThrowIfFailed() =>
        Passed ? this : throw new CheckFailedException(ToString(), Plans.First(plan => plan.Error is not null).Error);

    /// <summary>The count of plans that passed, then each that did not.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                $"{Plans.Count(plan => plan.Outcome is Outcome.Passed)} of {Plans.Count} plans passed.",
                .. Plans.Where(plan => plan.Outcome is not Outcome.Passed).Select(plan => plan.ToString()),
                .. Replay is null ? (string[])[] : [Replay],
            ]
        );
}

/// <summary>A plan or a comparison failed.</summary>
public sealed class CheckFailedException(string message, Exception? inner = null) : Exception(message, inner);

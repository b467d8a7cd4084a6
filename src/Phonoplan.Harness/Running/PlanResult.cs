namespace Phonoplan.Harness;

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

    /// <summary>
    /// The records under the name of each action that made any. A second run of one action is <c>name#2</c>.
    /// </summary>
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

    internal string Reason => FailedAction is { } action ? $"in {action}: {Error?.Message}" : $"{Error?.Message}";

    /// <summary>The plan, its outcome and the reason.</summary>
    public override string ToString()
    {
        if (Outcome is Outcome.Passed)
            return $"passed: {Plan}";
        string outcome = Outcome is Outcome.Failed ? "failed" : "rejected";
        string minimal = Minimal is null ? "" : $"\n  minimal failing plan: {Minimal}";
        return $"{outcome}: {Plan}\n  {Reason}{minimal}";
    }
}

namespace Phonoplan.Harness;

/// <summary>What became of a set of plans.</summary>
/// <param name="Plans">The results in the order the plans were prepared, however they were scheduled.</param>
/// <param name="Warnings">One-sided edges, and prefixes that could not be shared.</param>
/// <param name="Replay">For random plans, how to get the same ones again.</param>
public sealed record RunResult(IReadOnlyList<PlanResult> Plans, IReadOnlyList<string> Warnings, string? Replay)
    : IDisposable
{
    /// <summary>Whether every plan passed.</summary>
    public bool Passed => Plans.All(plan => plan.Outcome is Outcome.Passed);

    internal Belongings? Belongings { get; init; }

    /// <summary>
    /// Disposes of what the run made, the newest first: the actions that were given by type, and the values that
    /// actions
    /// left in memory. Actions that were given as instances, and the initial memory, stay the caller's.
    /// </summary>
    /// <exception cref="AggregateException">Some of them threw. The others are disposed of all the same.</exception>
    public void Dispose() => Belongings?.DisposeAll();

    /// <summary>Returns this result if every plan passed.</summary>
    /// <exception cref="CheckFailedException">
    /// Lists the others. The first one's error is the inner exception.
    /// </exception>
    public RunResult ThrowIfFailed()
    {
        if (!Passed)
            throw new CheckFailedException(ToString(), Plans.First(plan => plan.Error is not null).Error);
        return this;
    }

    /// <summary>The count of plans that passed, then each that did not.</summary>
    public override string ToString()
    {
        var others = Plans.Where(plan => plan.Outcome is not Outcome.Passed).ToList();
        List<object> lines = [$"{Plans.Count - others.Count} of {Plans.Count} plans passed.", .. others];
        if (Replay is not null)
            lines.Add(Replay);
        return string.Join('\n', lines);
    }
}

namespace Phonoplan.Plans.Execution;

/// <summary>A place where attempts run. It finds each again by its handle, also one that an earlier driver started.</summary>
internal interface IBackend
{
    /// <summary>The first word of its handles, and its name after --executor.</summary>
    string Name { get; }

    /// <summary>How many attempts it may be given at a time.</summary>
    int Capacity { get; }

    /// <summary>The longest pause between two looks at its attempts.</summary>
    TimeSpan LongestPause { get; }

    /// <summary>Starts the attempts, and gives each its handle.</summary>
    void Start(IReadOnlyList<Attempt> attempts);

    /// <summary>Those that are known to be neither waiting nor running, each with words that complete "the job …".</summary>
    IReadOnlyDictionary<Attempt, string> Gone(IReadOnlyList<Attempt> attempts);

    /// <summary>Ends the attempts and every process that they started.</summary>
    void Stop(IReadOnlyList<Attempt> attempts);
}

namespace Phonoplan.Jobs;

/// <summary>A place where attempts run. It finds each by its handle, also one that an earlier driver started.</summary>
internal interface IBackend
{
    /// <summary>The first word of its handles, and its name after --executor.</summary>
    string Name { get; }

    /// <summary>How many attempts it may have at a time.</summary>
    int Capacity { get; }

    /// <summary>The longest pause between two looks at its attempts.</summary>
    TimeSpan LongestPause { get; }

    /// <summary>Starts the first attempts, as many as it can for now, and gives those a handle.</summary>
    /// <param name="attempts">The attempts. Those that get no handle are offered again later.</param>
    /// <param name="underWay">How many it has already.</param>
    void Start(IReadOnlyList<Attempt> attempts, int underWay);

    /// <summary>Those that are known to be neither waiting nor running.</summary>
    IReadOnlyDictionary<Attempt, Loss> Gone(IReadOnlyList<Attempt> attempts);

    /// <summary>Ends the attempts and every process that they started. False if it must be asked again.</summary>
    bool TryStop(IReadOnlyList<Attempt> attempts);
}

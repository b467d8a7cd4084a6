namespace Phonoplan.Jobs;

/// <summary>Every backend, since a cache may hold attempts that were started with another --executor.</summary>
internal sealed class Backends(TaskSite site)
{
    private const int TriesToCancel = 3;

    private readonly IBackend[] all = [new LocalBackend(site), new SlurmBackend(site)];

    /// <summary>The one that starts new attempts.</summary>
    public IBackend Chosen =>
        field ??= all.Single(backend => backend.Name == site.Settings.Get(ExecutionOptions.Executor, "local"));

    /// <inheritdoc cref="IBackend.Gone"/>
    public Dictionary<Attempt, Loss> Gone(IEnumerable<Attempt> attempts) =>
        Split(attempts).SelectMany(share => share.Backend.Gone(share.Attempts)).ToDictionary();

    /// <inheritdoc cref="IBackend.TryStop"/>
    public bool TryStop(IEnumerable<Attempt> attempts) =>
        Split(attempts).All(share => share.Backend.TryStop(share.Attempts));

    /// <summary>Stops attempts for good, marked so that no driver waits for one or counts it as failed.</summary>
    public void Cancel(IReadOnlyList<Attempt> attempts)
    {
        foreach (var attempt in attempts)
            attempt.MarkCancelled();
        for (int tries = 0; tries < TriesToCancel; tries++)
        {
            if (TryStop(attempts))
                return;
            site.Machine.Sleep(TimeSpan.FromSeconds(1), CancellationToken.None);
        }

        throw new RefusalException("the jobs could not be stopped.", "use --cancel once Slurm answers again.");
    }

    private IEnumerable<(IBackend Backend, Attempt[] Attempts)> Split(IEnumerable<Attempt> attempts) =>
        from backend in all
        let own = attempts.Where(attempt => attempt.Handle.FirstOrDefault() == backend.Name).ToArray()
        where own.Length > 0
        select (backend, own);
}

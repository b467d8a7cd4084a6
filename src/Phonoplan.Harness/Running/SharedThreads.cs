namespace Phonoplan.Harness;

/// <summary>
/// Runs work on other threads only while one is spare, so that nested forks together stay within a limit.
/// </summary>
/// <param name="limit">The most threads that work at once, the caller's included.</param>
internal sealed class SharedThreads(int limit)
{
    private int spare = limit - 1;

    /// <summary>Returns once every item is done. The calling thread works too.</summary>
    public void Run(Action[] work)
    {
        int lastTaken = -1;
        var helpers = new List<Task>();
        int Take() => Interlocked.Increment(ref lastTaken);

        void Help()
        {
            try
            {
                for (int i = Take(); i < work.Length; i = Take())
                    work[i]();
            }
            finally
            {
                Interlocked.Increment(ref spare);
            }
        }

        try
        {
            for (int i = Take(); i < work.Length; i = Take())
            {
                int itemsLeft = work.Length - 1 - i;
                while (helpers.Count(helper => !helper.IsCompleted) < itemsLeft && TakeThread())
                    helpers.Add(Start(Help));
                work[i]();
            }
        }
        finally
        {
            Task.WhenAll(helpers).GetAwaiter().GetResult();
        }
    }

    private static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private bool TakeThread()
    {
        if (Interlocked.Decrement(ref spare) >= 0)
            return true;
        Interlocked.Increment(ref spare);
        return false;
    }
}

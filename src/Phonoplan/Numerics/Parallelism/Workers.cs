using System.Runtime.ExceptionServices;
using System.Runtime.Intrinsics;

namespace Phonoplan.Numerics;

/// <summary>The threads that all calculations share.</summary>
/// <remarks>Work is cut into items whose size does not depend on the thread count, and partial results are combined in
/// item order. So results are the same, bit for bit, on any number of threads.</remarks>
public static class Workers
{
    private static readonly Team EveryCore = new(Environment.ProcessorCount);
    private static readonly AsyncLocal<Team?> Chosen = new();

    // The team in which this thread is counted as busy, so that a loop inside a loop does not count it again.
    [ThreadStatic]
    private static Team? joined;

    [ThreadStatic]
    private static int loopDepth;

    /// <summary>The number of threads for calculations started from the current flow of control.</summary>
    /// <remarks>The default is every core. Loops that are nested, or run side by side, share these threads.</remarks>
    public static int Count
    {
        get => Current.Size;
        set
        {
            if (value < 1)
                throw new ArgumentOutOfRangeException(nameof(value), "At least one thread is needed.");
            Chosen.Value = new(value);
        }
    }

    /// <summary>The width of the widest hardware vector, in bits; 64 without SIMD.</summary>
    public static int VectorBits
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
                return 512;
            if (Vector256.IsHardwareAccelerated)
                return 256;
            return Vector128.IsHardwareAccelerated ? 128 : 64;
        }
    }

    private static Team Current => Chosen.Value ?? EveryCore;

    /// <summary>Keeps Math.NET on the calling thread. Call it before any of Math.NET's linear algebra.</summary>
    /// <remarks>It would hand each row of even a 4×4 solve to the thread pool, whatever <see cref="Count"/> is,
    /// and on a busy machine wait for a time slice each time. Its only setting holds for the whole process.</remarks>
    internal static void BindMathNet() => MathNet.Numerics.Control.MaxDegreeOfParallelism = 1;

    /// <summary>Counts the calling thread as one of <see cref="Count"/> while it works, in a loop or not.</summary>
    internal static void Occupy(Action work)
    {
        var team = Current;
        var outer = joined;
        if (outer != team)
            team.Enter();
        joined = team;
        try
        {
            work();
        }
        finally
        {
            joined = outer;
            if (outer != team)
                team.Leave();
        }
    }

    /// <summary>Runs items 0 to count − 1, each once.</summary>
    internal static void For(int count, Action<int> body) => For(count, () => body, static (item, run) => run(item));

    /// <summary>Runs items 0 to count − 1, with one scratch object per thread.</summary>
    /// <remarks>The first exception is rethrown as it is.</remarks>
    internal static void For<TScratch>(int count, Func<TScratch> makeScratch, Action<int, TScratch> body)
    {
        var team = Current;
        var helpers = new List<Task>();
        int next = -1;
        ExceptionDispatchInfo? failure = null;

        // The caller tries before each of its items, since another loop may have freed a thread by then.
        void Recruit(int itemsLeft)
        {
            while (helpers.Count < Math.Min(team.Size - 1, itemsLeft) && team.TryEnter())
                helpers.Add(Task.Run(Help));
        }

        void Help()
        {
            var outer = joined;
            joined = team;
            Work(recruits: false);
            joined = outer;
            team.Leave();
        }

        void Work(bool recruits)
        {
            loopDepth++;
            try
            {
                int item = Interlocked.Increment(ref next);
                if (item >= count)
                    return;
                if (recruits)
                    Recruit(count - 1 - item);
                var scratch = makeScratch();
                for (; item < count && failure is null; item = Interlocked.Increment(ref next))
                {
                    if (recruits)
                        Recruit(count - 1 - item);
                    body(item, scratch);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
            finally
            {
                loopDepth--;
            }
        }

        Occupy(() => Work(recruits: true));

        // While it only waits, the outermost caller lends its place to the loops inside its last items.
        bool lends = helpers.Count > 0 && loopDepth == 0 && joined == team;
        if (lends)
            team.Leave();
        Task.WaitAll(helpers);
        if (lends)
            team.Enter();
        failure?.Throw();
    }

    /// <summary>Counts the threads that are at work under one setting of <see cref="Count"/>.</summary>
    private sealed class Team(int size)
    {
        private int busy;

        public int Size => size;

        /// <summary>Counts a caller's thread, which works whether or not there is room.</summary>
        public void Enter() => Interlocked.Increment(ref busy);

        public bool TryEnter()
        {
            for (int seen = Volatile.Read(ref busy); seen < size; seen = Volatile.Read(ref busy))
            {
                if (Interlocked.CompareExchange(ref busy, seen + 1, seen) == seen)
                    return true;
            }
            return false;
        }

        public void Leave() => Interlocked.Decrement(ref busy);
    }
}

using System.Runtime.ExceptionServices;
using System.Runtime.Intrinsics;

namespace Phonoplan.Numerics;

/// <summary>The threads that all calculations share.</summary>
/// <remarks>Work is cut into items whose size does not depend on the thread count, and partial results are combined in
/// item order. So results are the same, bit for bit, on any number of threads.</remarks>
public static class Workers
{
    private static readonly AsyncLocal<int> Chosen = new();

    /// <summary>The number of threads for calculations started from the current flow of control. The default is every core.</summary>
    public static int Count
    {
        get => Chosen.Value > 0 ? Chosen.Value : Environment.ProcessorCount;
        set =>
            Chosen.Value =
                value > 0
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(value), "At least one thread is needed.");
    }

    /// <summary>The width of the widest hardware vector, in bits; 64 without SIMD.</summary>
    public static int VectorBits =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 64;

    /// <summary>Runs items 0 to count − 1, each once.</summary>
    internal static void For(int count, Action<int> body) => For(count, () => body, static (item, run) => run(item));

    /// <summary>Runs items 0 to count − 1, with one scratch object per thread. The first exception is rethrown as it is.</summary>
    internal static void For<TScratch>(int count, Func<TScratch> makeScratch, Action<int, TScratch> body)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                int item = Interlocked.Increment(ref next);
                if (item >= count)
                    return;
                var scratch = makeScratch();
                for (; item < count && failure is null; item = Interlocked.Increment(ref next))
                    body(item, scratch);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        var others = new Task[Math.Max(0, Math.Min(Count, count) - 1)];
        for (int t = 0; t < others.Length; t++)
            others[t] = Task.Run(Work);
        Work();
        Task.WaitAll(others);
        failure?.Throw();
    }
}

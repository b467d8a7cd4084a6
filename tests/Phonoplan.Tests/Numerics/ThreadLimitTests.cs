using System.Runtime.InteropServices;
using MathNet.Numerics;
using Phonoplan.Numerics;
using Phonoplan.Volume;

namespace Phonoplan.Tests.Numerics;

[NonParallelizable]
public class ThreadLimitTests
{
    [TestCase(1)]
    [TestCase(2)]
    [TestCase(3)]
    public void NestedLoops_ShareTheThreads_AndRunEachItemOnce(int threads)
    {
        // The pool must be able to give more threads than are allowed.
        ThreadPool.GetMinThreads(out int usual, out int ports);
        ThreadPool.SetMinThreads(16, ports);
        var gate = new Lock();
        var runs = new int[36];
        int atWork = 0;
        int most = 0;
        void Item(int index)
        {
            lock (gate)
                most = Math.Max(most, ++atWork);
            Thread.Sleep(2);
            runs[index]++;
            lock (gate)
                atWork--;
        }

        Task.Run(() =>
            {
                Workers.Count = threads;
                Workers.For(6, outer => Workers.For(6, inner => Item(6 * outer + inner)));
            })
            .Wait();
        ThreadPool.SetMinThreads(usual, ports);
        Assert.That(most, Is.LessThanOrEqualTo(threads));
        Assert.That(runs, Is.All.EqualTo(1));
    }

    [Test]
    public void ALoop_GetsAllItsThreads_AlsoAfterOneThatFailed() =>
        Task.Run(() =>
            {
                Workers.Count = 3;
                Assert.Throws<ArithmeticException>(() => Workers.For(9, _ => throw new ArithmeticException()));
                using var meeting = new Barrier(3);
                Workers.For(3, _ => Assert.That(meeting.SignalAndWait(TimeSpan.FromMinutes(1))));
            })
            .Wait();

    [Test]
    public void ALoopBesideAnotherPlan_LeavesItItsThread() =>
        Task.Run(() =>
            {
                Workers.Count = 2;
                var threads = new int[20];
                void Item(int index)
                {
                    threads[index] = Environment.CurrentManagedThreadId;
                    Thread.Sleep(1);
                }

                var other = new Thread(() => Workers.For(threads.Length, Item));
                Workers.Occupy(() =>
                {
                    other.Start();
                    other.Join();
                });
                Assert.That(threads, Is.All.EqualTo(other.ManagedThreadId));
            })
            .Wait();

    [Test]
    public void AFit_HandsNothingToTheThreadsOfMathNet()
    {
        var curve = new EquationOfState(EosForm.Vinet, -10, 90, 4.5, 40);
        double[] volumes = [36, 38, 40, 42, 44, 46];
        var counter = new CountingScheduler();
        Control.MaxDegreeOfParallelism = 8;
        Control.TaskScheduler = counter;
        try
        {
            var fitted = EquationOfState.Fit(EosForm.Vinet, volumes, [.. volumes.Select(curve.EnergyAt)]);
            Assert.That(fitted.BulkModulus, Is.EqualTo(90).Within(1e-6));
            Assert.That(counter.Tasks, Is.Zero);
        }
        finally
        {
            Control.TaskScheduler = TaskScheduler.Default;
        }
    }

    [Test]
    [Platform("Linux")]
    public void OpenBlas_KeepsNoThreadsOfItsOwn()
    {
        DenseBlas.Use = BlasUse.Always;
        try
        {
            if (DenseBlas.For(faster: true) is null)
                throw Outside.Missing("OpenBLAS is not installed");
            Dense.Multiply(DenseView.Zeros(300, 300), DenseView.Zeros(300, 300));
        }
        finally
        {
            DenseBlas.Use = BlasUse.WhereFaster;
        }

        nint library = NativeLibrary.Load("libopenblas.so.0");
        Assert.That(Marshal.ReadInt32(NativeLibrary.GetExport(library, "blas_cpu_number")), Is.EqualTo(1));
        Assert.That(Marshal.ReadInt32(NativeLibrary.GetExport(library, "blas_server_avail")), Is.Zero);
    }

    private sealed class CountingScheduler : TaskScheduler
    {
        public int Tasks { get; private set; }

        protected override IEnumerable<Task> GetScheduledTasks() => [];

        protected override void QueueTask(Task task) => TryExecuteTaskInline(task, false);

        protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued)
        {
            Tasks++;
            return TryExecuteTask(task);
        }
    }
}

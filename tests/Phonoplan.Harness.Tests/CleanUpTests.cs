using System.Collections.Concurrent;
using Phonoplan.Harness.NUnit;

namespace Phonoplan.Harness.Tests;

/// <summary>Tear-down, and the disposal of what a run has made.</summary>
public class CleanUpTests
{
    [Test]
    public void TearDown_RunsInReverse_AfterAFailureToo()
    {
        var log = new ConcurrentQueue<string>();
        var result = Probe.RunAlone(new Logged("a", log), new Logged("b", log) { Fails = true }, new Logged("c", log));
        Assert.That(log, Is.EqualTo(["a", "b", "undo b", "undone b", "undo a", "undone a"]));
        Assert.That(result.FailedAction, Is.EqualTo("b"));
    }

    [Test]
    public void TearDown_OfASharedPrefix_RunsOnce_AfterEveryBranch()
    {
        var log = new ConcurrentQueue<string>();
        var root = new Logged("root", log);
        Probe
            .Quiet(new ActionGraph().Connect([root], [new Logged("a", log), new Logged("b", log)]))
            .Prepare(root)
            .Execute();
        Assert.That(log.TakeLast(2), Is.EqualTo(["undo root", "undone root"]));
        Assert.That(log, Is.Unique.And.Count.EqualTo(9));
    }

    [Test]
    public void TearDown_RunsWhenTheRunIsCancelled()
    {
        var log = new ConcurrentQueue<string>();
        using var source = new CancellationTokenSource();
        var harness = Probe
            .Quiet()
            .PrepareList(new Logged("a", log), new Probe("stop", _ => source.Cancel()), new Logged("b", log));
        Assert.That(() => harness.Execute(source.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(log, Is.EqualTo(["a", "undo a", "undone a"]));
    }

    [Test]
    public void TearDown_ThatThrows_FailsThePlan_AndStopsNoOther()
    {
        var log = new ConcurrentQueue<string>();
        var result = Probe.RunAlone(new Logged("a", log), new Logged("b", log) { FailsToUndo = true });
        Assert.That(result.Outcome, Is.EqualTo(Outcome.Failed));
        Assert.That(result.Error!.Message, Is.EqualTo("The tear-down of b failed: stuck"));
        Assert.That(log.TakeLast(3), Is.EqualTo(["undone b", "undo a", "undone a"]));
    }

    [Test]
    public void Result_DisposesOfWhatTheRunMade_AndNothingBefore()
    {
        var log = new ConcurrentQueue<string>();
        var replace = new Probe("replace", context => context.Memory.Set(new Resource("second", log)));
        var harness = Probe.Quiet().PrepareList(typeof(Opening), replace);
        harness.InitialMemory = memory => memory.Set(log).Set(new Resource("given", log), "given");

        var run = harness.Execute().ThrowIfFailed();
        Assert.That(log, Is.Empty);
        run.Dispose();
        run.Dispose();
        Assert.That(log, Is.EqualTo(["second", "first", "action"]));
    }

    [Test]
    public async Task Case_DisposesOnlyOnRequest()
    {
        var log = new ConcurrentQueue<string>();
        var harness = Probe.Quiet().PrepareList(typeof(Opening));
        harness.InitialMemory = memory => memory.Set(log);
        var plan = (PlanCase)harness.TestCases().Single().Arguments[0]!;

        await plan.RunAsync();
        Assert.That(log, Is.Empty);
        await plan.RunAndDisposeAsync();
        Assert.That(log, Is.EqualTo(["first", "action"]));
    }

    private sealed class Logged(string name, ConcurrentQueue<string> log) : PlanAction
    {
        public override string Name => name;

        public bool Fails { get; init; }

        public bool FailsToUndo { get; init; }

        public override void Trigger(PlanContext context)
        {
            log.Enqueue(name);
            if (Fails)
                throw new IOException("broken");
        }

        public override void TearDown(PlanContext context)
        {
            log.Enqueue($"undo {name}");
            if (FailsToUndo)
                throw new IOException("stuck");
        }

        public override async Task TearDownAsync(PlanContext context)
        {
            await Task.Yield();
            log.Enqueue($"undone {name}");
        }
    }

    private sealed class Resource(string name, ConcurrentQueue<string> log) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await Task.Yield();
            log.Enqueue(name);
        }
    }

    private sealed class Opening : PlanAction, IDisposable
    {
        private ConcurrentQueue<string>? log;

        public override void Trigger(PlanContext context)
        {
            log = context.Memory.Get<ConcurrentQueue<string>>();
            context.Memory.Set(new Resource("first", log));
        }

        public void Dispose() => log?.Enqueue("action");
    }
}

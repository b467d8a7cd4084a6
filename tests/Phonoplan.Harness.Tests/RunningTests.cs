namespace Phonoplan.Harness.Tests;

public class RunningTests
{
    [Test]
    public void Production_ReturnsMemoryAndLetsExceptionsThrough()
    {
        var seed = new Memory().Set(20);
        var add = new Probe("add", context => context.Memory.Set(context.Memory.Get<int>() + 1).Set(7, "other"));
        Assert.That((Production.Run([add, add], seed).Get<int>(), seed.Get<int>()), Is.EqualTo((22, 20)));
        var error = new IOException();
        Assert.That(() => Production.Run([new Probe("bad", _ => throw error)]), Throws.Exception.SameAs(error));
    }

    [Test]
    public void APlanThatCannotWork_IsRejectedBeforeItRuns()
    {
        var (first, second) = (new Probe("first"), new Probe("second") { Needs = [MemoryKey.Of<int>("count")] });
        var result = Probe.RunAlone(first, second);
        Assert.That((result.Outcome, first.Runs), Is.EqualTo((Outcome.Rejected, 0)));
        Assert.That(result.Error!.Message, Does.StartWith("second reads Int32 'count'"));
        Assert.That(() => Production.Run([first, second]), Throws.TypeOf<PlanException>());
    }

    [Test]
    public void ADeclaredWrite_MustHappen() =>
        Assert.That(
            Probe.RunAlone(new Probe("idle") { Gives = [typeof(int)] }).Error!.Message,
            Does.Contain("writes Int32, but did not")
        );

    [Test]
    public void ASharedPrefix_RunsOnceAndBranchesKeepTheirOwnMemory()
    {
        static Probe Adds(string name) => new(name, context =>
            {
                context.Memory.Get<List<string>>().Add(name);
                context.Memory.Set(1, name);
            });
        var first = new Probe("first", context =>
            context.Memory.Set(new List<string> { "first" }).Set(new Order("tea", [1, 2]))
        );
        var run = Probe.Fork(first, Adds("left"), Adds("right")).Execute();
        Assert.That(first.Runs, Is.EqualTo(1));
        Assert.That(
            run.Plans.Select(plan => string.Join(' ', plan.Memory.Get<List<string>>())),
            Is.EqualTo(new[] { "first left", "first right" })
        );
        Assert.That(run.Plans[1].Memory.Contains(MemoryKey.Of<int>("left")), Is.False);
    }

    [Test]
    public void AValueThatCannotBeCopied_MakesThePrefixRunAgain()
    {
        static Probe Counts(string name) => new(name, context => context.Memory.Get<Holder>().Counts[0]++);
        var first = new Probe("first", context => context.Memory.Set(new Holder([0])));
        var run = Probe.Fork(first, Counts("left"), Counts("right")).Execute();
        Assert.That(run.Plans.Select(plan => plan.Memory.Get<Holder>().Counts[0]), Is.All.EqualTo(1));
        Assert.That(
            (first.Runs, run.Warnings.Single()),
            Is.EqualTo((2, run.Warnings.Single(warning => warning.Contains("Holder"))))
        );
    }

    [Test]
    public void Branches_RunAtTheSameTime()
    {
        using var barrier = new Barrier(2);
        Probe Meets(string name) =>
            new(name, context => context.Memory.Set(barrier.SignalAndWait(TimeSpan.FromSeconds(30))));
        var harness = Probe.Fork(new("first"), Meets("left"), Meets("right"));
        harness.Settings = harness.Settings with { Parallelism = 2 };
        Assert.That(harness.Execute().Plans.Select(plan => plan.Memory.Get<bool>()), Is.All.True);
    }

    [Test]
    public void SideEffects_AreNeverShared()
    {
        var first = new Probe("first") { Alone = true };
        Probe.Fork(first, new("left"), new("right")).Execute();
        Assert.That(first.Runs, Is.EqualTo(2));
    }

    [Test]
    public void AFailure_EndsOnlyItsOwnPlan()
    {
        var run = Probe.Fork(new("first"), new("left", _ => throw new IOException("disk")), new("right")).Execute();
        Assert.That(
            run.Plans.Select(plan => (plan.Outcome, plan.FailedAction)),
            Is.EqualTo(new[] { (Outcome.Failed, "left"), (Outcome.Passed, null) })
        );
    }

    [Test]
    public void AnAsyncTrigger_EndsBeforeItsCheckAndSeesTheHooks() =>
        Assert.That(
            Probe.RunAlone(typeof(Download), typeof(Download)).Memory.Get<string>(),
            Is.EqualTo("pre, fake, checked 1")
        );

    [Test]
    public void Verbose_LogsEachAction()
    {
        var log = new StringWriter();
        new PlanHarness(Probe.Columns(1))
        {
            Settings = new() { Verbose = true, Log = log },
        }
            .Prepare("root")
            .Execute();
        Assert.That(log.ToString(), Does.Contain("root: ok").And.Contain("root > a0: ok"));
    }

    [Test]
    public void AFailingRandomPlan_ShrinksToWhatCausesIt()
    {
        var graph = Probe.Columns(2, 2, 2);
        graph.Connect(
            ["c0", "c1"],
            [new Probe("poison", context => context.Memory.Set(0))],
            [new Probe("idle"), new Probe("lazy")],
            [new Probe("divide", context => _ = 1 / (context.Memory.TryGet(out int divisor) ? divisor : 1))],
            [new Probe("after")]
        );
        var harness = Probe.Quiet(graph);
        harness.Settings = harness.Settings.With(Strategy.Random) with { Seed = 3 };
        Assert.That(
            harness.Prepare("root").Execute().ToString(),
            Does.Contain("minimal failing plan: poison > divide\n")
        );
    }

    private sealed record Order(string Item, ImmutableArray<int> Sizes);

    private sealed record Holder(int[] Counts);

    private sealed class Download : AsyncPlanAction
    {
        private int runs;

        public override void Inject(Overrides overrides) => overrides.Value("get", "fake");

        public override void PreTest(PlanContext context) => context.Memory.Set("pre");

        public override void FinalCheck(PlanContext context) =>
            context.Memory.Set($"{context.Memory.Get<string>()}, checked {++runs}");

        public override async Task TriggerAsync(PlanContext context)
        {
            await Task.Yield();
            context.Memory.Set(
                $"{context.Memory.Get<string>()}, {await Hooks.Current.Call("get", () => Task.FromResult("real"))}"
            );
        }
    }
}

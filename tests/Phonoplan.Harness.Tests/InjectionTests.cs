namespace Phonoplan.Harness.Tests;

public class InjectionTests
{
    public interface IRates
    {
        decimal Rate(string currency);
        Task<int> CountAsync();
    }

    [Test]
    public void ADisabledHook_AllocatesNothing()
    {
        static long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Hooks.Current.Value("value", Hooks.Current.Call("call", static (a, b) => a + b, 1.0, 2.0));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated(); // The first call makes the delegate.
        Assert.That(Allocated(), Is.Zero);
    }

    [Test]
    public void Overrides_ReplaceOrAlterACall()
    {
        Assert.That(Sum(overrides => overrides.Call("add", (int a, int b) => a * b)).Memory.Get<int>(), Is.EqualTo(12));
        Assert.That(Sum(overrides => overrides.Value("add", 0)).Memory.Get<int>(), Is.Zero);
        Assert.That(Sum(overrides => overrides.Alter<int>("add", sum => -sum)).Memory.Get<int>(), Is.EqualTo(-7));
    }

    [Test]
    public void AnOverrideOfTheWrongShape_SaysSo()
    {
        Assert.That(
            Sum(overrides => overrides.Value("add", "seven")).Error!.Message,
            Does.Contain("gives String, but the hook needs Int32")
        );
        Assert.That(
            Sum(overrides => overrides.Call("add", (string text) => 0)).Error!.Message,
            Does.Contain("takes (String), but the hook passes (Int32, Int32)")
        );
    }

    [Test]
    public void AnOverrideThatNeverFired_FailsItsPlan()
    {
        Assert.That(
            Sum(overrides => overrides.Value("ad", 0)).Error!.Message,
            Is.EqualTo("The override of 'ad' never fired. Hooks reached: add.")
        );
        var harness = Probe.Fork(
            new("first"),
            new("left", context => context.Hooks.Do("send", () => throw new IOException())),
            new("right")
        );
        harness.Overrides.Call("send", () => { });
        Assert.That(
            harness.Execute().Plans.Select(plan => plan.Outcome),
            Is.EqualTo(new[] { Outcome.Passed, Outcome.Failed })
        );
    }

    [TestCase("left", true)]
    [TestCase("lfet", false)]
    public void AnOverrideOfAnAction_ConcernsItsPlansUnlessThereAreNone(string name, bool passes)
    {
        var harness = Probe.Fork(new("first"), new("left"), new("right"));
        harness.Overrides.Trigger(name, _ => { });
        Assert.That(harness.Execute().Plans.Select(plan => plan.Outcome is Outcome.Passed), Is.All.EqualTo(passes));
    }

    [Test]
    public void AChangedInput_IsSeenByOneActionAndAChangedOutputByTheRest()
    {
        var harness = Probe
            .Quiet()
            .PrepareList(
                new Probe("set", context => context.Memory.Set(1)),
                new Probe("show", context => context.Memory.Set($"{context.Memory.Get<int>()}"))
            );
        harness.Overrides.Output<int>("set", value => value + 10).Input<int>("show", value => value + 100);
        var memory = harness.Execute().Plans[0].Memory;
        Assert.That((memory.Get<int>(), memory.Get<string>()), Is.EqualTo((11, "111")));
    }

    [Test]
    public void WithInjectionOff_NoOverrideFires()
    {
        var harness = new PlanHarness { Settings = new() { Enabled = false } }.PrepareList(
            Adder(overrides => overrides.Value("add", 0))
        );
        Assert.That(harness.Execute().ThrowIfFailed().Plans[0].Memory.Get<int>(), Is.EqualTo(7));
    }

    [Test]
    public void AProxy_RoutesAnInterfaceThroughTheHooks()
    {
        var rates = HookProxy.For<IRates>(new Bank());
        var convert = new Probe("convert", context => context.Memory.Set(rates.Rate("EUR") + rates.CountAsync().Result))
        {
            Injects = overrides =>
                overrides
                    .Call("IRates.Rate", (string currency) => (decimal)currency.Length)
                    .Value("IRates.CountAsync", 10),
        };
        Assert.That((Probe.RunAlone(convert).Memory.Get<decimal>(), rates.Rate("EUR")), Is.EqualTo((13m, 1.1m)));
    }

    private static Probe Adder(Action<Overrides> inject) =>
        new("sum", context => context.Memory.Set(context.Hooks.Call("add", (a, b) => a + b, 3, 4)))
        {
            Injects = inject,
        };

    private static PlanResult Sum(Action<Overrides> inject) => Probe.RunAlone(Adder(inject));

    private sealed class Bank : IRates
    {
        public decimal Rate(string currency) => 1.1m;

        public Task<int> CountAsync() => Task.FromResult(1);
    }
}

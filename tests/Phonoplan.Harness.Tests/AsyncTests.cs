namespace Phonoplan.Harness.Tests;

/// <summary>Asynchronous checks and overrides, and the overrides of a proxied service.</summary>
public class AsyncTests
{
    public interface IPayments
    {
        Task<int> Charge(int cents);

        ValueTask<string?> Receipt();

        Task Notify();
    }

    public interface IPayment
    {
        Task<int> Charge(int cents);
    }

    [Test]
    public void FinalCheck_ThatFailsAfterAnAwait_FailsThePlan()
    {
        Assert.That(Probe.RunAlone(new LateFailure()).Error, Is.TypeOf<IOException>());
        Assert.That(() => Production.Run([new LateFailure()]), Throws.TypeOf<IOException>());
    }

    [Test]
    public void AsyncVoid_IsRefused()
    {
        Assert.That(Probe.RunAlone(new ForgottenCheck()).Error!.Message, Does.Contain("FinalCheck is async void"));
        Assert.That(DataTest.Run<ForgottenTest>, Throws.Exception.Message.Contains("TestLate is async void"));
        Assert.That(
            () => new Overrides().Trigger("a", async _ => await Task.Yield()),
            Throws.TypeOf<PlanException>().With.Message.Contains("async void")
        );
    }

    [Test]
    public void Overrides_SpeakOfTheResult_OrOfTheTask()
    {
        Assert.That(
            Pay(overrides => overrides.Alter<int>("IPayments.Charge", cents => -cents)),
            Is.EqualTo("-5 real, 3 calls")
        );
        Assert.That(
            Pay(overrides => overrides.Alter<string>("IPayments.Receipt", text => $"{text}!")),
            Is.EqualTo("5 real!, 3 calls")
        );
        Assert.That(
            Pay(overrides => overrides.Alter<Task<int>>("IPayments.Charge", _ => Task.FromResult(1))),
            Is.EqualTo("1 real, 3 calls")
        );
        Assert.That(
            Pay(overrides => overrides.Value("IPayments.Charge", 7).Alter<int>("IPayments.Charge", cents => cents + 1)),
            Is.EqualTo("8 real, 2 calls")
        );
        Assert.That(Pay(overrides => overrides.Value<string?>("IPayments.Receipt", null)), Is.EqualTo("5 , 2 calls"));
        Assert.That(Pay(overrides => overrides.Call("IPayments.Notify", () => { })), Is.EqualTo("5 real, 2 calls"));
    }

    [TestCase("IPayments.Chrage")]
    [TestCase("IPayments.Pay")]
    [TestCase("IPaymnets.Charge")]
    [TestCase("Ipayments.Charge")]
    public void MisspeltOverride_IsRefused_BeforeTheServiceIsCalled(string id) =>
        Assert.That(
            Pay(overrides => overrides.Value(id, 0)),
            Does.StartWith($"The override of '{id}' names no member of IPayments").And.EndWith("0 calls")
        );

    [TestCase("payments.Charge")]
    [TestCase("IPayment.Charge")]
    public void OverrideOfAnotherHook_IsLeftToThatHook(string id) =>
        Assert.That(Pay(overrides => overrides.Value(id, 0)), Does.Contain("never fired").And.EndWith("3 calls"));

    private static string Pay(Action<Overrides> inject)
    {
        var bank = new Bank();
        var result = Probe.RunAlone(new Checkout(HookProxy.For<IPayments>(bank), inject));
        return $"{result.Error?.Message ?? result.Memory.Get<string>()}, {bank.Calls} calls";
    }

    private sealed class Bank : IPayments
    {
        public int Calls { get; private set; }

        public async Task<int> Charge(int cents)
        {
            await Notify();
            return cents;
        }

        public async ValueTask<string?> Receipt()
        {
            await Notify();
            return "real";
        }

        public async Task Notify()
        {
            Calls++;
            await Task.Yield();
        }
    }

    private sealed class Checkout(IPayments payments, Action<Overrides> inject) : AsyncPlanAction
    {
        public override void Inject(Overrides overrides) => inject(overrides);

        public override async Task TriggerAsync(PlanContext context)
        {
            context.Memory.Set($"{await payments.Charge(5)} {await payments.Receipt()}");
            await payments.Notify();
        }
    }

    private sealed class LateFailure : PlanAction
    {
        public override async Task FinalCheckAsync(PlanContext context)
        {
            await Task.Yield();
            throw new IOException();
        }
    }

    private sealed class ForgottenCheck : PlanAction
    {
        public override async void FinalCheck(PlanContext context) => await Task.Yield();
    }

    private sealed class ForgottenTest : DataTest
    {
        public int Value { get; private set; }

        public async void TestLate() => Value = await Task.FromResult(1);
    }
}

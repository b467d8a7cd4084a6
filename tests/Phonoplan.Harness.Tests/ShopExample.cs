using Phonoplan.Harness.NUnit;

namespace Phonoplan.Harness.Tests;

/// <summary>The example of docs/harness.md.</summary>
public class ShopExample
{
    private static IEnumerable<TestCaseData> Plans()
    {
        var graph = new ActionGraph().Connect(
            [new FillBasket("small", 5), new FillBasket("large", 500)],
            [typeof(Pay)]
        );
        return new PlanHarness(graph).Prepare(typeof(Pay)).TestCases();
    }

    [TestCaseSource(nameof(Plans))]
    public Task EveryPlan_Passes(PlanCase plan) => plan.RunAsync();

    [Test]
    public void ThePage_ShowsThisCode() =>
        Manual.AssertCodeIsFrom("docs/harness.md", "tests/Phonoplan.Harness.Tests/ShopExample.cs");

    private static class Shop
    {
        public static decimal Total(decimal euros) => euros * Hooks.Current.Call("rate", FetchRate, "USD");

        private static decimal FetchRate(string currency) =>
            throw new IOException($"There is no bank here to ask for {currency}.");
    }

    private sealed record Basket(decimal Euros);

    private sealed class FillBasket(string name, decimal euros) : PlanAction
    {
        public override string Name => name;
        public override IReadOnlyList<MemoryKey> Writes => [typeof(Basket)];

        public override void Trigger(PlanContext context) => context.Memory.Set(new Basket(euros));
    }

    private sealed class Pay : PlanAction
    {
        public override IReadOnlyList<MemoryKey> Reads => [typeof(Basket)];

        public override void Inject(Overrides overrides) => overrides.Value("rate", 2m);

        public override void Trigger(PlanContext context) =>
            context.Memory.Set(Shop.Total(context.Memory.Get<Basket>().Euros));

        public override void FinalCheck(PlanContext context) =>
            Assert.That(context.Memory.Get<decimal>(), Is.GreaterThan(context.Memory.Get<Basket>().Euros));
    }
}

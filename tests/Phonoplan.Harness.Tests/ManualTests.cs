namespace Phonoplan.Harness.Tests;

/// <summary>The six scenarios of the UnitTestAdvanced manual, and its example graph.</summary>
public class ManualTests
{
    private ScratchFolder folder;

    [SetUp]
    public void MakeFolder() => folder = new();

    [TearDown]
    public void DeleteFolder() => folder.Dispose();

    [Test]
    public void Scenario1_ProductionCodePasses()
    {
        Assert.That(Run(new CreateFile(), new CallApi()).Passed);
        Assert.That(folder.Read("myfile.txt"), Is.EqualTo("result: success"));
    }

    [Test]
    public void Scenario2_AnOverriddenCallPasses()
    {
        Assert.That(Run(new CreateFile(), new CallApi(overrides => overrides.Call("api", () => "result: ok"))).Passed);
        Assert.That(folder.Read("myfile.txt"), Is.EqualTo("result: ok"));
    }

    [Test]
    public void Scenario3_AnOverriddenCallFailsTheFinalCheck()
    {
        var run = Run(new CreateFile(), new CallApi(overrides => overrides.Call("api", () => "code: 200")));
        Assert.That(
            () => run.ThrowIfFailed(),
            Throws.TypeOf<CheckFailedException>().With.Message.Contains("in CallApi: Invalid API response")
        );
    }

    [Test]
    public void Scenario4_AValueIsOverridden()
    {
        Assert.That(Run(new CreateFile(), new CallApi(overrides => overrides.Value("suffix", "!"))).Passed);
        Assert.That(folder.Read("myfile.txt"), Is.EqualTo("result: success!"));
    }

    [Test]
    public void Scenario5_SeveralListsRunEachFromItsStart()
    {
        var create = new CreateFile();
        var run = Harness()
            .PrepareList(create, new CallApi())
            .PrepareList(create, new CallApi(overrides => overrides.Value("api", "none"), "Broken"))
            .Execute();
        Assert.That(run.Plans.Select(plan => plan.Outcome), Is.EqualTo(new[] { Outcome.Passed, Outcome.Failed }));
        Assert.That(folder.Read("myfile.txt"), Is.EqualTo("none"));
    }

    [TestCase(typeof(Lvl1_1), "Lvl1_1 > Lvl2_1 > Lvl3_1", "Lvl1_1 > Lvl2_2")]
    [TestCase(typeof(Lvl3_1), "Lvl1_1 > Lvl2_1 > Lvl3_1", "Lvl1_2 > Lvl2_1 > Lvl3_1")]
    public void Scenario6_PlansComeFromTheRelations(Type entry, string first, string second) =>
        Assert.That(
            Probe.Quiet().Prepare(entry).Execute().ThrowIfFailed().Plans.Select(result => result.Plan.ToString()),
            Is.EqualTo(new[] { first, second })
        );

    [TestCase(Strategy.All)]
    [TestCase(Strategy.Main)]
    [TestCase(Strategy.Random)]
    [TestCase(Strategy.Cover)]
    public void ALoop_TripsTheLimitAndShowsItsCycle(Strategy strategy) =>
        Assert.That(
            () => new PlanHarness { Settings = new HarnessSettings().With(strategy) }.Prepare(typeof(Lvl1_2)),
            Throws
                .TypeOf<PlanException>()
                .With.Message.Contains("more than 2 times")
                .And.Message.Contains("Lvl1_2 > Lvl1_2")
        );

    [Test]
    public void Strategies_AreSeparateForParentsAndChildren()
    {
        var harness = Probe.Quiet();
        harness.Settings = harness.Settings with { Parents = Strategy.Main };
        Assert.That(harness.Prepare(typeof(Lvl3_1)).Plans, Has.Count.EqualTo(1));
        Assert.That(harness.Reset().Prepare(typeof(Lvl1_1)).Plans, Has.Count.EqualTo(2));
    }

    [Test]
    public void Duplicates_GoAndAListIsRunAsGiven() =>
        Assert.That(
            Probe
                .Quiet()
                .Prepare(typeof(Lvl1_1), typeof(Lvl3_1))
                .PrepareList("Lvl1_1", "Lvl2_2")
                .PrepareList(typeof(Lvl1_1), typeof(Lvl1_2))
                .Plans.Select(plan => plan.ToString()),
            Is.EqualTo(
                new[] { "Lvl1_1 > Lvl2_1 > Lvl3_1", "Lvl1_1 > Lvl2_2", "Lvl1_2 > Lvl2_1 > Lvl3_1", "Lvl1_1 > Lvl1_2" }
            )
        );

    [Test]
    public void OneSidedEdges_Warn() =>
        Assert.That(
            Probe.Quiet().Prepare(typeof(Lvl1_1)).Execute().Warnings,
            Has.Count.EqualTo(2)
                .And.Some.EqualTo("Lvl2_1 lists Lvl1_2 as a dependency, but Lvl1_2 does not list Lvl2_1 as a child.")
        );

    [Test]
    public void ProductionCode_RunsWithNoHarness()
    {
        AppendResponse(folder["myfile.txt"]);
        Assert.That(folder.Read("myfile.txt"), Is.EqualTo("result: success"));
    }

    private static void AppendResponse(string path) =>
        File.AppendAllText(
            path,
            Hooks.Current.Call("api", () => "result: success") + Hooks.Current.Value("suffix", "")
        );

    private PlanHarness Harness() => new() { InitialMemory = memory => memory.Set(folder["myfile.txt"]) };

    private RunResult Run(params ActionRef[] actions) => Harness().PrepareList(actions).Execute();

    private sealed class CreateFile : PlanAction
    {
        public override bool HasSideEffects => true;

        public override void Trigger(PlanContext context) => File.WriteAllText(context.Memory.Get<string>(), "");

        public override void FinalCheck(PlanContext context) => Assert.That(context.Memory.Get<string>(), Does.Exist);
    }

    private sealed class CallApi(Action<Overrides>? inject = null, string name = nameof(CallApi)) : PlanAction
    {
        public override string Name => name;

        public override void Inject(Overrides overrides) => inject?.Invoke(overrides);

        public override void Trigger(PlanContext context) => AppendResponse(context.Memory.Get<string>());

        public override void FinalCheck(PlanContext context)
        {
            if (!File.ReadAllText(context.Memory.Get<string>()).Contains("result"))
                throw new InvalidDataException("Invalid API response");
        }
    }

    private sealed class Lvl1_1 : PlanAction
    {
        public override IReadOnlyList<ActionRef> Children => ["Lvl2_1", "Lvl2_2"];
    }

    private sealed class Lvl1_2 : PlanAction
    {
        public override IReadOnlyList<ActionRef> Children => ["Lvl1_2"];
    }

    private sealed class Lvl2_1 : PlanAction
    {
        public override IReadOnlyList<ActionRef> Dependencies => [typeof(Lvl1_1), typeof(Lvl1_2)];
        public override IReadOnlyList<ActionRef> Children => ["Lvl3_1"];
    }

    private sealed class Lvl2_2 : PlanAction
    {
        public override IReadOnlyList<ActionRef> Dependencies => [typeof(Lvl1_1)];
    }

    private sealed class Lvl3_1 : PlanAction
    {
        public override IReadOnlyList<ActionRef> Dependencies => [typeof(Lvl2_1)];
    }
}

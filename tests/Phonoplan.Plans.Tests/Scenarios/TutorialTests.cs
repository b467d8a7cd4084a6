using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Harness.NUnit;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Laws;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Plans.Tests.Scenarios;

/// <summary>The C# of the tutorials.</summary>
public class TutorialTests
{
    private static readonly string Root = Repository.Root;
    private readonly string folder = Repository.PathOf("scenarios/stillinger-weber");

    [TestCase("docs/tutorial-injection.md")]
    [TestCase("docs/tutorial-ci.md")]
    public void ThePage_ShowsThisCode(string page) =>
        Manual.AssertCodeIsFrom(page, "tests/Phonoplan.Plans.Tests/Scenarios/TutorialTests.cs");

    [Test]
    public void AFakeCalculator_TakesThePlaceOfAStep()
    {
        var harness = Scenario.Load(folder).Prepare(Strategy.Main);
        harness.Overrides.Forces(
            "model-forces",
            PairPotential.Morse(depth: 2, alpha: 1.5, bondLength: 2.33, cutoff: 3)
        );

        var memory = harness.Execute().ThrowIfFailed().Plans[0].Memory;
        var dynamical = memory.Get<DynamicalMatrix>();
        Invariants.SumRule(dynamical.Constants);

        // Two atoms joined by four bonds of stiffness k = 2Dα² vibrate at √(8k/3m); the cutoff and the slight strain change that a little.
        Assert.That(
            dynamical.Solve([default]).Frequencies(0)[5],
            Is.EqualTo(Units.TerahertzPerRootEigenvalue * Math.Sqrt(8 * 9 / (3 * 28.0855))).Within(10).Percent
        );
    }

    [Test]
    public void AFault_IsNoticedByTheFit()
    {
        var harness = Scenario.Load(folder).Prepare(Strategy.Main);
        harness.Overrides.Fault("model-forces", ForceFault.NotANumber);

        var result = harness.Execute().Plans[0];
        Assert.That(result.FailedAction, Is.EqualTo("fit"));
        Assert.That(result.Error, Is.InstanceOf<RefusalException>());
    }

    [Test]
    public void ARecording_ServesTheSecondRun()
    {
        var recording = new ForceRecording();
        foreach (var calculator in new[] { recording.Record(StillingerWeber.Silicon), recording })
        {
            var harness = Scenario.Load(folder).Prepare(Strategy.Main);
            harness.Overrides.Forces("model-forces", calculator);
            harness.Execute().ThrowIfFailed();
        }

        Assert.That(recording.Count, Is.EqualTo(2));
    }

    [Test]
    public void AModel_IsTheSameInAnyDescription()
    {
        var model = PairPotential.LennardJones(epsilon: 0.1, sigma: 2, cutoff: 5);
        for (int seed = 0; seed < 10; seed++)
            Invariants.SameInAnyDescription(FakeCrystals.Random(seed, atoms: 4), crystal =>
                [model.Evaluate(crystal).Energy!.Value]
            );
    }

    private static IEnumerable<TestCaseData> Plans()
    {
        var scenario = Scenario.Load(Path.Combine(Root, "scenarios/silicon"));
        return scenario.Prepare().TestCases(scenario.Golden(Path.Combine(Root, "golden/silicon")));
    }

    [TestCaseSource(nameof(Plans))]
    public Task EveryPlan_MatchesItsGoldenFile(PlanCase plan) => plan.RunAsync();
}

using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Plans.Tests.Fakes;

/// <summary>Injections that rival each other, and those into a step that asks for forces again and again.</summary>
public class ForceOverrideTests
{
    private static readonly IForceModel Model = StillingerWeber.Silicon;

    [Test]
    public void SecondReplacementOfAStep_IsRefusedAtTheCall()
    {
        static void AssertRefused(Action<Overrides> add) =>
            Assert.That(
                () => add(new()),
                Throws.InstanceOf<PlanException>().With.Message.Contains("'forces' is replaced twice")
            );
        AssertRefused(overrides => overrides.Forces("forces", Model).Forces("forces", Model));
        AssertRefused(overrides => overrides.Forces("forces", Model).Trigger("forces", _ => { }));
        AssertRefused(overrides => overrides.Trigger("forces", _ => { }).Forces("forces", Model));
    }

    [TestCase("model-sscha")]
    [TestCase("potential-sscha")]
    public void Fault_ReachesTheSamplesOfSscha(string step)
    {
        double[] Constants(Action<Overrides> inject)
        {
            var result = Run(step, inject);
            Assert.That(result.Error, Is.Null);
            return result.Memory.Get<HarmonicConstants>().Compact.ToArray();
        }

        double[] sound = Constants(_ => { });
        double[] noisy = Constants(overrides => overrides.Fault(step, ForceFault.Noise(1e-3)));
        Assert.That(noisy, Is.Not.EqualTo(sound).Within(1e-6));
        Assert.That(noisy, Is.EqualTo(sound).Within(0.1));

        var broken = Run(step, overrides => overrides.Fault(step, ForceFault.NotANumber));
        Assert.That(broken.FailedAction, Is.EqualTo(step));
        Assert.That(broken.Error, Is.InstanceOf<RefusalException>());
    }

    private static PlanResult Run(string step, Action<Overrides> inject)
    {
        var harness = Scenario.Load(Repository.PathOf("scenarios/learnt-sscha")).Prepare(Strategy.All);
        inject(harness.Overrides);
        return harness.Execute([harness.Plans.First(plan => plan.Names.Contains(step))]).Plans[0];
    }
}

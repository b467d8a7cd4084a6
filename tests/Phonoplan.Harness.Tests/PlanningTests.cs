using System.Numerics;
using CsCheck;

namespace Phonoplan.Harness.Tests;

public class PlanningTests
{
    [Test]
    public void AnyAcyclicGraph_IsCountedEnumeratedAndCoveredAlike() =>
        Gen.Int.ForSeeded(
            seed =>
            {
                var random = new Random(seed);
                var nodes = Enumerable.Range(0, 9).Select(i => new Probe($"n{i}")).ToArray();
                var graph = new ActionGraph().Add([.. nodes]);
                foreach (
                    var (from, to) in from i in Enumerable.Range(0, 9)
                    from j in Enumerable.Range(0, i)
                    where random.Next(2) == 0
                    select (j, i)
                )
                    graph.Connect([nodes[from]], [nodes[to]]);
                var all = graph.PlansThrough("n4");
                Assert.That(all.Count, Is.EqualTo(new BigInteger(all.Distinct().Count())));
                var cover = graph.PlansThrough("n4", new HarnessSettings().With(Strategy.Cover));
                Assert.That(cover, Is.SubsetOf(all));
                Assert.That(graph.EdgesMissedBy(cover), Is.EqualTo(graph.EdgesMissedBy(all)));
                Assert.That(
                    cover.First(),
                    Is.EqualTo(graph.PlansThrough("n4", new HarnessSettings().With(Strategy.Main)).Single())
                );
            },
            count: 50
        );

    [Test]
    public void Cover_NeedsNoMorePlansThanTheWidestLayerOfEdges() =>
        Assert.That(
            Probe.Columns(3, 3, 3, 3, 3).PlansThrough("root", new HarnessSettings().With(Strategy.Cover)).Count(),
            Is.EqualTo(9)
        );

    [Test]
    public void AnExplosion_IsCountedEnumeratedLazilyAndRefused()
    {
        var graph = Probe.Columns([.. Enumerable.Repeat(10, 20)]);
        Assert.That(graph.PlansThrough("root").Count, Is.EqualTo(BigInteger.Pow(10, 20)));
        Assert.That(graph.PlansThrough("root").ElementAt(12).Names.TakeLast(2), Is.EqualTo(new[] { "s1", "t2" }));
        Assert.That(
            () => new PlanHarness(graph).Prepare("root"),
            Throws.TypeOf<PlanException>().With.Message.Contains("100,000,000,000,000,000,000 plans")
        );
    }

    [Test]
    public void RandomPlans_FollowTheSeedWhichIsPrinted()
    {
        var log = new StringWriter();
        string[] Draw(int seed) =>
            [
                .. new PlanHarness(Probe.Columns(5, 5, 5))
                {
                    Settings = new()
                    {
                        Children = Strategy.Random,
                        RandomPlans = 3,
                        Seed = seed,
                        Log = log,
                    },
                }
                    .Prepare("root")
                    .Execute()
                    .Plans.Select(result => result.Plan.ToString()),
            ];
        string[] first = Draw(7);
        Assert.That(Draw(7), Is.EqualTo(first).And.Not.EqualTo(Draw(8)));
        Assert.That(log.ToString(), Does.Contain("PLAN_SEED=7 dotnet test"));
    }

    [Test]
    public void Only_KeepsTheNamedActionsWithTheFirstAsMain() =>
        Assert.That(
            Probe.Columns(3, 2).Only(["root", "a2", "a0", "b1"]).PlansThrough("root").Select(plan => plan.ToString()),
            Is.EqualTo(new[] { "root > a2 > b1", "root > a0 > b1" })
        );

    [Test]
    public void UnknownAndRepeatedNames_AreRefused()
    {
        Assert.That(
            () => Probe.Columns(1).PlanOf("a9"),
            Throws.TypeOf<PlanException>().With.Message.Contains("The graph has: root, a0")
        );
        Assert.That(
            () => Probe.Columns(1).Add(new Probe("a0")),
            Throws.TypeOf<PlanException>().With.Message.Contains("Two actions are named 'a0'")
        );
    }

    [Test]
    public void Drawings_KeepNamesAsText()
    {
        var graph = new ActionGraph().Connect([new Probe("say \"hi\"")], [new Probe("<b>")]);
        Assert.That(
            graph.ToMermaid(),
            Is.EqualTo("flowchart LR\n  n0[\"say #34;hi#34;\"]\n  n1[\"#60;b#62;\"]\n  n0 --> n1\n")
        );
        Assert.That(graph.ToDot(), Does.Contain("label=\"say \\\"hi\\\"\"").And.Contain("n0 -> n1"));
    }

    [Test]
    public void FileDiscovery_IsRecursiveAndSkipsUnderscores()
    {
        using var folder = new ScratchFolder();
        string[] found = [folder.Write("a.yaml", ""), folder.Write("deep/er/b.yaml", "")];
        folder.Write("_c.yaml", "");
        folder.Write("_old/d.yaml", "");
        Assert.That(Discovery.Files(folder.Path, "*.yaml"), Is.EqualTo(found));
    }
}

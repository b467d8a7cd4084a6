using Phonoplan.Formats;
using Phonoplan.Harness;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Plans.Tests.Scenarios;

/// <summary>Which plans the steps of a scenario stand for.</summary>
public class StepListTests
{
    private const string ToForces = "random-crystal, build-cells, systematic-displacements, model-forces";

    [TestCase(2, "fit, dynamical-matrix, q-points, bands", "fit > dynamical-matrix > q-points > bands")]
    [TestCase(2, "fit, dynamical-matrix, bands, q-points", "fit > dynamical-matrix > bands > q-points")]
    [TestCase(
        2,
        "[fit, [finite-differences, symmetrise]], dynamical-matrix",
        "fit > dynamical-matrix",
        "finite-differences > symmetrise > dynamical-matrix"
    )]
    [TestCase(
        2,
        "fit, [cutoff-radius, []], dynamical-matrix",
        "fit > cutoff-radius > dynamical-matrix",
        "fit > dynamical-matrix"
    )]
    [TestCase(
        1,
        "fit, dynamical-matrix, q-points, bands",
        "fit > dynamical-matrix > q-points",
        "fit > dynamical-matrix > bands"
    )]
    [TestCase(
        1,
        "fit, dynamical-matrix, mesh, thermal-properties",
        "fit > dynamical-matrix > mesh > thermal-properties"
    )]
    [TestCase(
        1,
        "fit, [dynamical-matrix, wang], [q-points, mesh]",
        "fit > dynamical-matrix > q-points",
        "fit > dynamical-matrix > mesh",
        "fit > wang > q-points",
        "fit > wang > mesh"
    )]
    [TestCase(
        1,
        "fit, dynamical-matrix, q-points, bands, save-summary",
        "fit > dynamical-matrix > q-points > bands > save-summary"
    )]
    public void List_GivesThesePlans(int version, string afterForces, params string[] endings) =>
        Assert.That(
            Plans(version, $"{ToForces}, {afterForces}").Select(plan => string.Join(" > ", plan.Names.Skip(4))),
            Is.EqualTo(endings)
        );

    [TestCase("random-crystal, build-cells, systematic-displacements, fit", "fit reads DisplacementSet with forces")]
    [TestCase($"{ToForces}, fit, [dynamical-matrix, []], bands", "bands reads DynamicalMatrix")]
    [TestCase($"{ToForces}, fit, dynamical-matrix, cutoff-radius", "cutoff-radius cannot come after dynamical-matrix")]
    [TestCase($"{ToForces}, fit, dynamical-matrix, read-born", "read-born cannot come after dynamical-matrix")]
    [TestCase($"{ToForces}, fit, dynamical-matrix, stability, bands", "bands cannot come after stability")]
    [TestCase($"{ToForces}, fit, finite-differences", "list the two as alternatives")]
    [TestCase($"{ToForces}, [[fit, symmetrise], [finite-differences, symmetrise]]", "symmetrise is listed twice")]
    [TestCase($"{ToForces}, fit, [dynamical-matrix, []]", "the last step of a plan cannot be")]
    [TestCase("", "no step to start from")]
    public void ListThatCannotWork_IsRefusedWithItsLine(string steps, string message) =>
        Assert.That(
            () => Plans(2, steps),
            Throws.TypeOf<InputException>().With.Message.Contains("scenario.yaml:3: ").And.Message.Contains(message)
        );

    [Test]
    public void EveryEdgeOfVersion1_JoinsStepsThatStillExist()
    {
        var graphs =
            from workflow in AllWorkflows.List
            let version1 = Version1Graph.Of(workflow)
            where version1 is not null
            select version1.Whole(new(workflow, prefersPresets: true)).Edges.Count;
        Assert.That(graphs, Is.EqualTo([103, 26, 8, 23, 1]));
    }

    [TestCase("dynamical-matrix", "mesh", true)]
    [TestCase("read-born", "dynamical-matrix", true)]
    [TestCase("finite-differences", "dynamical-matrix", true)]
    [TestCase("bands", "mesh", false)]
    [TestCase("systematic-displacements", "fit", false)]
    [TestCase("build-cells", "bands", false)]
    public void Edges_FollowTheData(string from, string to, bool isEdge) =>
        Assert.That(new DataEdges(HarmonicWorkflow.Graph).ToGraph().Edges.Contains(new(from, to)), Is.EqualTo(isEdge));

    private static IReadOnlyList<Plan> Plans(int version, string steps)
    {
        using var folder = new ScratchFolder();
        folder.Write(Scenario.FileName, $"version: {version}\ngraph: phonon\nsteps: [{steps}]\n");
        return Scenario.Load(folder.Path).Prepare(Strategy.All).Plans;
    }
}

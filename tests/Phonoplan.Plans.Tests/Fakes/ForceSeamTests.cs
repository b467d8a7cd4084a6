using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Polymlp;
using Phonoplan.Harness;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Plans.Steps;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Plans.Tests.Fakes;

/// <summary>Every workflow takes its forces from every source, and through the same injections.</summary>
public class ForceSeamTests
{
    private const string OwnModel = "model: morse, model-parameters: [0.4, 1.4, 2.7, 3.6]";

    private const string StifferModel = "model: morse, model-parameters: [0.4, 1.5, 2.7, 3.6]";

    private const string Cell = """
        A strained face-centred lattice of two elements, with one atom off its site
        1.0
        3.7 0.0 0.0
        0.0 3.8 0.0
        0.0 0.0 3.9
        Cu Au
        1 3
        Direct
        0.0 0.0 0.01
        0.5 0.5 0.0
        0.5 0.0 0.5
        0.0 0.5 0.5
        """;

    private const string Molecule = """
        3
        A bent molecule
        Cu 0.0 0.0 0.0
        Au 2.7 0.0 0.0
        Ag 1.3 2.4 0.0
        """;

    private const string OfCell = "cell: POSCAR, dim: [1, 1, 1], pa: P, ";

    private static readonly IForceModel Stiffer = PairPotential.Morse(0.4, 1.5, 2.7, 3.6);

    private static readonly Route[] Routes =
    [
        new(
            "phonon",
            "forces",
            "load-structure, build-cells, force-source, systematic-displacements, forces, fit",
            "fit.self_constants",
            OfCell
        ),
        new(
            "third-order",
            "forces-fc3",
            "load-cells, force-source, displacements-fc3, forces-fc3, solve-fc2-fc3",
            "solve-fc2-fc3.self_constants_fc3",
            OfCell
        ),
        new(
            "volume",
            "volumes",
            "load-structure, force-source, volumes, three-volumes, gruneisen-bands",
            "gruneisen-bands",
            OfCell + "volume-ratios: [1, 1.01, 0.99], band: 0.1 0 0 0.5 0 0, band-points: 2, "
        ),
        new(
            "vibrations",
            "frame-forces",
            "load-geometry, force-source, cartesian-displacements, frame-forces, normal-modes",
            "normal-modes.frequencies",
            "asr: poly, "
        ),
    ];

    private static IEnumerable<Route> EveryStepWithForces =>
        [
            .. Routes,
            .. Routes.Select(route => route with { Step = "force-source" }),
            Routes[0]
                .With(
                    "model-forces",
                    "load-structure, build-cells, systematic-displacements, model-forces, fit",
                    "fit.self_constants"
                ),
            Routes[1]
                .With(
                    "model-differences",
                    "load-cells, pairs, model-differences",
                    "model-differences.self_constants_fc3"
                ),
            Routes[2]
                .With(
                    "model-volumes",
                    "load-structure, model-volumes, three-volumes, gruneisen-bands",
                    "gruneisen-bands"
                ),
            Routes[3]
                .With(
                    "model-forces",
                    "load-geometry, cartesian-displacements, model-forces, normal-modes",
                    "normal-modes.frequencies"
                ),
        ];

    private ScratchFolder folder;

    [SetUp]
    public void WriteInputs()
    {
        folder = new();
        folder.Write("POSCAR", Cell);
        folder.Write("molecule.xyz", Molecule);
    }

    [TearDown]
    public void RemoveInputs() => folder.Dispose();

    [TestCaseSource(nameof(EveryStepWithForces))]
    public void InjectedModel_GivesWhatThatModelGivesAsTheSource(Route route)
    {
        var injected = Run(route, OwnModel, overrides => overrides.Forces(route.Step, Stiffer));
        AssertSame(route, injected, Run(route, StifferModel));
        Assert.That(Values(route, injected), Is.Not.EqualTo(Values(route, Run(route, OwnModel))).Within(1e-3));
    }

    [TestCaseSource(nameof(EveryStepWithForces))]
    public void Noise_FollowsItsSeed_InCodeAndInAScenario(Route route)
    {
        PlanResult Noisy(int seed) =>
            Run(route, OwnModel, overrides => overrides.Fault(route.Step, ForceFault.Noise(1e-5), seed));
        var fromFile = Run(
            route,
            OwnModel,
            more: $"inject: [{{ step: {route.Step}, fault: noise, size: 1.0e-5, seed: 1 }}]"
        );
        Assert.That(Values(route, fromFile), Is.EqualTo(Values(route, Noisy(1))));
        Assert.That(Values(route, fromFile), Is.Not.EqualTo(Values(route, Noisy(2))).Within(1e-9));
    }

    [Test]
    public void BrokenForces_NeverGiveAResult(
        [ValueSource(nameof(Routes))] Route route,
        [Values("nan", "truncation", "time-out")] string fault
    )
    {
        var result = Run(route, OwnModel, more: $"inject: [{{ step: {route.Step}, fault: {fault} }}]");
        Assert.That(
            result.Error,
            fault == "time-out" ? Is.InstanceOf<TimeoutException>() : Is.InstanceOf<RefusalException>()
        );
    }

    [TestCaseSource(nameof(Routes))]
    public void Fault_SpoilsAnInjectedModel_WhicheverIsGivenFirst(Route route)
    {
        var noise = ForceFault.Noise(1e-5);
        var expected = Run(route, StifferModel, overrides => overrides.Fault(route.Step, noise));
        AssertSame(
            route,
            Run(route, OwnModel, overrides => overrides.Fault(route.Step, noise).Forces(route.Step, Stiffer)),
            expected
        );
    }

    [TestCaseSource(nameof(Routes))]
    public void OverrideOfAStepWithoutForces_FailsItsPlan(Route route)
    {
        string last = route.Steps.Split(", ")[^1];
        var replaced = Run(route, OwnModel, overrides => overrides.Forces(last, Stiffer));
        var spoilt = Run(route, OwnModel, overrides => overrides.Fault(last, ForceFault.Noise(1)));
        Assert.That(replaced.Error?.Message, Does.Contain("never fired"));
        Assert.That(spoilt.Error?.Message, Does.Contain("never fired"));
        Assert.That(
            () => Run(route, OwnModel, more: $"inject: [{{ step: {last}, fault: nan }}]"),
            Throws.InstanceOf<InputException>().With.Message.Contains("gives no forces")
        );
    }

    [TestCaseSource(nameof(Routes))]
    public void Recording_ServesEveryWorkflow(Route route)
    {
        var recording = new ForceRecording();
        var recorded = Run(route, OwnModel, overrides => overrides.Forces(route.Step, recording.Record(Stiffer)));
        Save("forces.yaml", recording.Write);
        AssertSame(route, Run(route, "recording: forces.yaml"), recorded);
    }

    [TestCaseSource(nameof(Routes))]
    public void StoredPotential_ServesEveryWorkflow(Route route)
    {
        folder.Write("molecule.xyz", Molecule.Replace("Ag", "Au", StringComparison.Ordinal));
        var trained = Scenario
            .Load(Repository.PathOf("scenarios/phonon-paths/learnt"))
            .Prepare(Strategy.Main)
            .Execute();
        var potential = trained.ThrowIfFailed().Plans[0].Memory.Get<Potentials.Polynomial.PolynomialPotential>();
        Save("polymlp.yaml", stream => PolymlpFile.Write(stream, potential));
        var injected = Run(route, OwnModel, overrides => overrides.Forces(route.Step, potential));
        AssertSame(route, Run(route, "potential: polymlp.yaml"), injected);
    }

    [Test]
    public void RecordedThirdOrderForces_AreReplayedForBothSupercells()
    {
        var route = Routes[1] with { Parameters = OfCell + "dim-fc2: [2, 1, 1], cutoff-pair: 2.7, " };
        var recorded = Run(route with { Steps = route.Steps + ", record-forces" }, OwnModel);
        Save("forces.yaml", recorded.Memory.Get<Journal>().Outputs.Single(file => file.Name == "forces.yaml").Write);
        var replayed = Run(route, "recording: forces.yaml");
        AssertSame(route, replayed, recorded);
        AssertSame(route with { Key = "solve-fc2-fc3.self_constants" }, replayed, recorded);
    }

    [Test]
    public void StepsThatReadFiles_TakeInjectionsToo()
    {
        var frames = Routes[3]
            .With("read-forces", "load-geometry, cartesian-displacements, read-forces, normal-modes", Routes[3].Key);
        var cubic = Routes[1]
            .With("collect-forces-fc3", "load-cells, pairs, collect-forces-fc3, solve-fc2-fc3", Routes[1].Key);
        foreach (var (route, bySource) in new[] { (frames, Routes[3]), (cubic, Routes[1]) })
        {
            AssertSame(
                route,
                Run(route, OwnModel, overrides => overrides.Forces(route.Step, Stiffer)),
                Run(bySource, StifferModel)
            );
            var broken = Run(route, OwnModel, overrides =>
                overrides.Forces(route.Step, Stiffer).Fault(route.Step, ForceFault.TimeOut)
            );
            Assert.That(broken.Error, Is.InstanceOf<TimeoutException>());
        }
    }

    [Test]
    public void InjectedModelOfVolumes_GivesTheirEnergiesToo()
    {
        var route = Routes[2] with
        {
            Steps = "load-structure, force-source, volumes, volume-samples",
            Parameters = OfCell + "volume-ratios: [1, 1.01, 0.99], mesh: [2, 2, 2], ",
        };
        double[] Energies(PlanResult result) =>
            [.. result.Memory.Get<VolumeSamples>().All.Select(sample => sample.Energy)];
        var injected = Run(route, OwnModel, overrides => overrides.Forces("volumes", Stiffer));
        Assert.That(Energies(injected), Is.EqualTo(Energies(Run(route, StifferModel))).Within(1e-10));
    }

    // Recordings keep twelve decimals, and third derivatives divide by the square of 0.03 Å.
    private static void AssertSame(Route route, PlanResult found, PlanResult expected) =>
        Assert.That(Values(route, found), Is.Not.Empty.And.EqualTo(Values(route, expected)).Within(1e-6));

    private static double[] Values(Route route, PlanResult result)
    {
        Assert.That(result.Error, Is.Null);
        return
        [
            .. result
                .ByKey()
                .Where(key => Tolerances.Matches(route.Key, key.Key))
                .SelectMany(key => key)
                .OfType<double>(),
        ];
    }

    private void Save(string name, Action<Stream> write)
    {
        using var stream = File.Create(folder[name]);
        write(stream);
    }

    private PlanResult Run(Route route, string source, Action<Overrides>? inject = null, string more = "")
    {
        string arguments = route.Graph == "vibrations" ? "arguments: [molecule.xyz]" : "";
        string text = $$"""
            version: 2
            graph: {{route.Graph}}
            steps: [{{route.Steps}}]
            parameters: { {{route.Parameters}}{{source}} }
            {{arguments}}
            {{more}}
            """;
        var harness = Scenario.Load(folder.Write("scenario.yaml", text)).Prepare(Strategy.Main);
        inject?.Invoke(harness.Overrides);
        return harness.Execute().Plans[0];
    }

    /// <summary>A plan of a graph, the step that gives its forces, and a result that depends on them.</summary>
    public sealed record Route(string Graph, string Step, string Steps, string Key, string Parameters)
    {
        public Route With(string step, string steps, string key) => this with { Step = step, Steps = steps, Key = key };

        public override string ToString() => $"{Graph}: {Step}";
    }
}

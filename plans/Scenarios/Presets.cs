using Phonoplan.ForceConstants;
using Phonoplan.Options;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Shorthands that scenarios may list beside the steps of a workflow.</summary>
/// <remarks>Their names and what they record are part of the scenario format, so none may change.</remarks>
internal static class Presets
{
    public static IEnumerable<Step> Of(Workflow workflow) => Own(workflow).Concat(Sources(workflow));

    private static IEnumerable<Step> Sources(Workflow workflow) =>
        from kind in ForceSources.All
        where workflow.Steps.Contains(ForceSources.Named)
        select new Preset($"use-{kind.Name}", kind.Step);

    private static ImmutableArray<Step> Own(Workflow workflow) =>
        workflow.Name switch
        {
            "phonon" => Harmonic(),
            "third-order" => ThirdOrder(),
            "volume" => Volume(workflow),
            "vibrations" => Vibrations(),
            _ => [],
        };

    private static ImmutableArray<Step> Harmonic() =>
        [
            new Preset("rotated-cells", Redescribe.Rotate, new BuildCells()),
            new Preset("shifted-cells", Redescribe.Shift, new BuildCells()),
            new Preset("reordered-cells", Redescribe.Reorder, new BuildCells()),
            new Preset("model-forces", ForceSources.Model.Step, new EvaluateForces()),
            new Preset("replay-forces", ForceSources.Recording.Step, new EvaluateForces()),
            new Preset("program-forces", ForceSources.Program.Step, new EvaluateForces(), new SaveForces()),
            new Preset(
                "learnt-forces",
                TrainOnModel(),
                new RelaxPositions(),
                new DisplaceForPotential(mayBeRandom: false),
                new EvaluateForces(),
                new SavePotentialForces()
            ),
            new Preset("model-sscha", new FitConstants(), ForceSources.Model.Step, new RunSscha()),
            new Preset("potential-sscha", new FitConstants(), new UseTrainedPotential(), new RunSscha()),
            new Preset("program-sscha", ForceSources.Program.Step, new RunSscha()),
            WithDipoles("gonze-lee", "gonze"),
            WithDipoles("wang", "wang"),
            With("full-mesh", MeshOptions.Symmetry, false, new LayOutMesh()),
            With("smeared-dos", PropertyOptions.Tetrahedron, false, new FindTotalDos()),
        ];

    private static ImmutableArray<Step> ThirdOrder() =>
        [
            new Preset(
                "load-cells",
                new LoadThirdOrderCell(wantsForces: true),
                new BuildCells(),
                new BuildPhononCells(),
                new ReadBorn()
            ),
            new Preset("pairs", new MakeThirdOrderDisplacements())
            {
                Settings = settings => settings.Without(DisplaceOptions.Random),
            },
            new Preset("random-supercells", new MakeThirdOrderDisplacements()) { Settings = WithRandomSupercells },
            Solved("model-differences", ForceSources.Model.Step, Solver.Differences),
            Solved("model-fit", ForceSources.Model.Step, Solver.Fit),
            Solved("learnt-differences", TrainOnModel(), Solver.Differences),
            new Preset(
                "program-constants",
                ForceSources.Program.Step,
                new EvaluateThirdOrderForces(),
                new SaveThirdOrder(ParameterFiles.ThirdOrderParameters),
                new SolveBothOrders()
            ),
            new Preset(
                "save-fc2-fc3",
                new CorrectAsAsked(),
                new WriteThirdOrderConstants(),
                new SaveThirdOrderSummary()
            ),
            new Preset("reduced-triplets", ToScatteringMesh()),
            With("all-triplets", MeshOptions.Symmetry, false, ToScatteringMesh()),
            new Preset("cubic-gruneisen", BuildDynamicalMatrix.ForScattering, new GruneisenFromCubic()),
            OnWholeMesh(new SolveConductivity(isFull: false)),
            OnWholeMesh(new SolveConductivity(isFull: true)),
            With(
                "phonons-and-kappa",
                ModeFlags.QPoints,
                [new(0, 0, 0), new(0.5, 0, 0.5), new(0.5, 0.5, 0.5)],
                new BuildDynamicalMatrix(), // The recorded frequencies are those before any --freq-scale.
                new SolveQPoints(),
                BuildDynamicalMatrix.ForScattering,
                new SolveMeshModes(),
                new SolveConductivity(isFull: false)
            ),
        ];

    private static ImmutableArray<Step> Volume(Workflow workflow) =>
        [
            new Preset("model-volumes", ForceSources.Model.Step, workflow.Steps.OfType<ComputeVolumes>().Single()),
            With("vinet", QhaOptions.Eos, "vinet", new FindQuasiHarmonic()),
            With("birch-murnaghan", QhaOptions.Eos, "birch_murnaghan", new FindQuasiHarmonic()),
            With("murnaghan", QhaOptions.Eos, "murnaghan", new FindQuasiHarmonic()),
        ];

    private static ImmutableArray<Step> Vibrations() =>
        [
            new Preset("model-forces", ForceSources.Model.Step, new EvaluateFrameForces()),
            new Preset("program-forces", ForceSources.Program.Step, new EvaluateFrameForces()),
            new Preset("model-levels", ForceSources.Model.Step, new EvaluateFrameLevels()),
            new Preset("program-levels", ForceSources.Program.Step, new EvaluateFrameLevels()),
        ];

    private static Preset With<T>(string name, Option<T> option, T value, params Step[] steps)
        where T : notnull => new(name, steps) { Settings = settings => settings.With(option, value) };

    private static Settings WithRandomSupercells(Settings settings) =>
        settings.Has(DisplaceOptions.Random)
            ? settings
            : settings.With(DisplaceOptions.Random, new SupercellCount(null));

    private static Step[] ToScatteringMesh() =>
        [new CorrectAsAsked(), BuildDynamicalMatrix.ForScattering, new SolveMeshModes()];

    private static Preset TrainOnModel() =>
        new("train", ForceSources.Model.Step, new MakeTrainingData(), new ObtainPotential());

    private static Preset WithDipoles(string name, string method) =>
        new(name, new ReadBorn(), new BuildDynamicalMatrix())
        {
            Settings = settings => settings.With(NacOptions.Nac, true).With(NacOptions.Method, method),
        };

    private static Preset Solved(string name, Step source, Solver solver) =>
        new(name, source, new EvaluateThirdOrderForces(), new SolveBothOrders(forced: solver));

    // The grid points of a scenario are those of its spectra.
    private static Preset OnWholeMesh(Step step) =>
        new(step.Name, step)
        {
            Settings = settings => settings.Without(Phonon3Options.GridPoints).Without(Phonon3Options.GridAddresses),
        };

    /// <summary>Applies whichever corrections of fc2 and fc3 the settings ask for, and records nothing.</summary>
    private sealed class CorrectAsAsked()
        : Step("correct-as-asked", [.. CorrectSecondOrder.Project.Needs], [typeof(HarmonicConstants)])
    {
        public override IReadOnlyList<Datum> MayUse => [typeof(CubicConstants)];

        public override IReadOnlyList<Datum> MayGive => [typeof(CubicConstants)];

        /// <summary>None, since a step that ran only perhaps must not count as covered.</summary>
        public override IReadOnlyList<Step> Parts => [];

        protected override void Run(StepContext run)
        {
            CorrectSecondOrder[] corrections = [CorrectSecondOrder.Project, CorrectSecondOrder.RotationalSumRules];
            foreach (var correction in corrections.Where(correction => correction.IsAskedFor(run.Settings)))
                correction.Apply(run);
            if (run.Find<CubicConstants>() is not null)
                CutOffThirdOrder.Apply(run);
        }
    }

    /// <summary>Goes back to the potential that an earlier preset has trained.</summary>
    private sealed class UseTrainedPotential()
        : Step("use-trained-potential", [typeof(PolynomialPotential)], [typeof(ForceSource)])
    {
        protected override void Run(StepContext run) =>
            run.Set<ForceSource>(new PotentialSource(run.Get<PolynomialPotential>()));
    }
}

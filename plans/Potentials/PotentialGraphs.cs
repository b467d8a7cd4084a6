using Phonoplan.Crystals;
using Phonoplan.Harness;
using Phonoplan.Plans.Conductivity;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Plans.ThirdOrder;

namespace Phonoplan.Plans.Potentials;

/// <summary>A potential as one more source of forces for harmonic phonons, and SSCHA with either source.</summary>
internal sealed class HarmonicPotentialGraph : GraphPart
{
    /// <summary>Trains on random supercells whose forces and energies come from an analytic model.</summary>
    public static ImmutableArray<PlanAction> TrainOnModel { get; } =
    [new DisplaceRandomly(), new ModelForces(), new ObtainPotential()];

    public override string Graph => "phonon";

    public override void Build(StepColumns columns) =>
        columns
            .Add(
                "forces",
                new Variant(
                    "learnt-forces",
                    [
                        .. TrainOnModel,
                        new RelaxPositions(adopts: false),
                        new DisplaceForPotential(mayBeRandom: false),
                        new PotentialForces(),
                    ]
                )
            )
            .Add(
                "sscha",
                new Variant("model-sscha", new FitConstants(), new SschaWithModel()),
                new Variant("potential-sscha", new FitConstants(), new SschaWithPotential())
            )
            .Link("learnt-forces", "sscha", "dynamical-matrix");
}

/// <summary>A potential as one more source of forces for the third order.</summary>
internal sealed class ThirdOrderPotentialGraph : GraphPart
{
    public override string Graph => "third-order";

    public override ImmutableArray<OptionGroup> Options => [PotentialOptions.Group, .. Phonon3Options.Groups];

    public override void Build(StepColumns columns) =>
        columns
            .Add(
                "learnt-fc3",
                new Variant(
                    "learnt-differences",
                    [
                        .. HarmonicPotentialGraph.TrainOnModel,
                        new PotentialForcesForThirdOrder(),
                        new SolveThirdOrder(forced: Solver.Differences),
                    ]
                )
            )
            .Add(
                "recovered",
                new Variant(
                    "phonons-and-kappa",
                    new BuildDynamicalMatrix(),
                    new SolveQPoints(),
                    new SolveMeshModes(),
                    new SolveConductivity(isFull: false)
                )
                {
                    Settings = settings =>
                        settings.With(ModeFlags.QPoints, [new(0, 0, 0), new(0.5, 0, 0.5), new(0.5, 0.5, 0.5)]),
                }
            )
            .Link("pairs", "learnt-differences", "phonons-and-kappa")
            .Link("model-differences", "phonons-and-kappa");
}

/// <summary>SSCHA with the forces of an analytic model.</summary>
internal sealed class SschaWithModel() : RunSscha("sscha-with-model", typeof(CellSet))
{
    protected override void Run(StepContext run) =>
        run.Set(Iterate(run, ModelForces.Model(run, run.Get<CellSet>().Supercell)));
}

using Phonoplan.Harness;
using Phonoplan.Plans.Conductivity;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.ThirdOrder;

namespace Phonoplan.Plans.Potentials;

/// <summary>Answers "have I computed enough supercells?" in one run.</summary>
internal sealed class ConvergenceCommand : Command
{
    public static readonly Option<int[]> Sizes = Option.Numbers(
        "--sizes",
        "N…",
        "The numbers of training supercells (default: up to five even steps to all of them).",
        text => text.Integers()
    );

    public override string Name => "convergence";

    public override string Summary =>
        "Train potentials on more and more supercells, and follow the thermal conductivity.";

    public override string Arguments => "[phono3py_params.yaml]";

    public override ImmutableArray<OptionGroup> Options =>
        [
            new("Training", [Sizes, PotentialOptions.Parameters, PotentialOptions.Relax]),
            new(
                "Displacements",
                [
                    DisplaceOptions.Random,
                    DisplaceOptions.RandomFactor,
                    DisplaceOptions.Amplitude,
                    DisplaceOptions.Seed,
                    ThirdOrderOptions.CutoffPair,
                ]
            ),
            new(
                "Conductivity",
                [
                    MeshOptions.Mesh,
                    Phonon3Options.Temperatures,
                    Phonon3Options.Rta,
                    Phonon3Options.Lbte,
                    Phonon3Options.Sigmas,
                    Phonon3Options.Isotope,
                    Phonon3Options.Boundary,
                ]
            ),
            ThirdOrderOptions.Cells,
            NacOptions.Group,
            FigureOptions.Group,
        ];

    public override ImmutableArray<string> Examples =>
        [
            "convergence --mesh 19 19 19 -p",
            "convergence phono3py_params.yaml --sizes 20 40 60 80 --mlp-params \"ntest=20\" --mesh 40 --ts 300",
        ];

    public override int Run(Job job) =>
        base.Run(
            job.Settings.Has(Phonon3Options.Temperatures)
                ? job
                : job with
                {
                    Settings = job.Settings.With(Phonon3Options.Temperatures, [300]),
                }
        );

    protected override IReadOnlyList<PlanAction> Plan(Job job) =>
        job.Settings.Has(MeshOptions.Mesh)
            ? [.. ThirdOrderPlan.Load, new FollowConvergence(), new WriteReport(Name)]
            : throw ScatteringInputs.NoMesh();
}

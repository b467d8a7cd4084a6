using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.ThirdOrder;

/// <summary>From a structure to fc2 and fc3, through the steps of init3 and phonon3. Other parts go on from the column "fc3".</summary>
internal sealed class ThirdOrderGraph : GraphPart
{
    public override string Graph => "third-order";

    public override ImmutableArray<OptionGroup> Options =>
        [.. ThirdOrderPlan.Options, ThirdOrderOptions.Displacements, FigureOptions.Group, FakeOptions.Group];

    public override ImmutableArray<Law> Laws => [new("cubic-sum-rule", typeof(CubicConstants), RequireNoDrift)];

    public override void Build(StepColumns columns) =>
        columns
            .Add("cells-fc3", new Variant("load-cells", [.. ThirdOrderPlan.Load]))
            .Add(
                "displacements-fc3",
                new Variant("pairs", new MakeThirdOrderDisplacements())
                {
                    Settings = settings => settings.Without(DisplaceOptions.Random),
                },
                new Variant("random-supercells", new MakeThirdOrderDisplacements())
                {
                    Settings = settings =>
                        settings.Has(DisplaceOptions.Random)
                            ? settings
                            : settings.With(DisplaceOptions.Random, new SupercellCount(null)),
                }
            )
            .Add("fc3", FromModel("model-differences", Solver.Differences), FromModel("model-fit", Solver.Fit))
            .Add(
                "files-fc3",
                new Variant(
                    "save-fc2-fc3",
                    new CorrectThirdOrder(),
                    new WriteThirdOrderConstants(),
                    ThirdOrderPlan.WriteSummary
                )
            )
            .Link("load-cells", "displacements-fc3", "model-fit")
            .Link("pairs", "model-differences")
            .Link("fc3", "files-fc3");

    // One node, so that random displacements have no path to finite differences.
    private static Variant FromModel(string name, Solver solver) =>
        new(name, new ThirdOrderModelForces(), new SolveThirdOrder(forced: solver));

    private static void RequireNoDrift(StepContext run)
    {
        // Rounding, in sums of some hundred constants of up to 100 eV/Å³.
        if (run.Get<CubicConstants>().Drift() is > 1e-9 and var drift)
            throw new InvalidOperationException($"fc3 sums to {drift:G3} eV/Å³ over one atom, not to zero.");
    }
}

/// <summary>Takes the forces of both supercells from an analytic model.</summary>
internal sealed class ThirdOrderModelForces()
    : Step(
        "model-forces-fc3",
        [typeof(CellSet), BuildPhononCells.CellsKey, typeof(ThirdOrderData)],
        [typeof(ThirdOrderData)]
    )
{
    protected override void Run(StepContext run)
    {
        var cells = run.Get<CellSet>();
        run.Set(
            run.Get<ThirdOrderData>()
                .WithForcesOf(ModelForces.Model(run, cells.Supercell), cells, run.Get<CellSet>(BuildPhononCells.Slot))
        );
    }
}

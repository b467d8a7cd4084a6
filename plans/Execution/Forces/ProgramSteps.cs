using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Origins;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.Potentials;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Plans.ThirdOrder;

namespace Phonoplan.Plans.Execution;

/// <summary>Takes the forces from the scenario's program, and stages the files from which the phonon command can go on.</summary>
internal sealed class ProgramForces()
    : Step("program-forces", [typeof(CellSource), typeof(CellSet), typeof(DisplacementSet)], [typeof(DisplacementSet)])
{
    protected override void Run(StepContext run)
    {
        var set = run.Set(
            run.Hooks.Value(
                "forces",
                ProgramModel.Of(run).Evaluate(run.Get<CellSet>().Supercell, run.Get<DisplacementSet>())
            )
        );
        run.WriteForces(ForceFiles.ForceSets, set, run.Get<CellSet>());
        run.Write(
            SaveParameters.Parameters,
            (SaveParameters.Document(run) with { Displacements = set, WithForces = true }).Write
        );
    }
}

/// <summary>Takes the forces of both supercells of a third-order calculation from the scenario's program.</summary>
internal sealed class ThirdOrderProgramForces()
    : Step(
        "program-forces-fc3",
        [typeof(CellSet), BuildPhononCells.CellsKey, typeof(ThirdOrderData)],
        [typeof(ThirdOrderData)]
    )
{
    protected override void Run(StepContext run) =>
        run.Set(
            run.Get<ThirdOrderData>()
                .WithForcesOf(ProgramModel.Of(run), run.Get<CellSet>(), run.Get<CellSet>(BuildPhononCells.Slot))
        );
}

/// <summary>SSCHA with the forces of the scenario's program.</summary>
internal sealed class SschaWithProgram() : RunSscha("program-sscha", typeof(CellSource))
{
    protected override void Run(StepContext run) => run.Set(Iterate(run, ProgramModel.Of(run)));
}

internal sealed class ProgramPhononGraph : GraphPart
{
    public override string Graph => "phonon";

    public override ImmutableArray<OptionGroup> Options => [ExecutionOptions.Parameters];

    public override void Build(StepColumns columns) =>
        columns
            .Add("forces", new ProgramForces())
            .Add("sscha-with-program", new SschaWithProgram())
            .Link("random-displacements", "program-forces", "record-forces")
            .Link("fit", "program-sscha", "dynamical-matrix");
}

internal sealed class ProgramThirdOrderGraph : GraphPart
{
    public override string Graph => "third-order";

    public override ImmutableArray<OptionGroup> Options => [ExecutionOptions.Parameters];

    public override void Build(StepColumns columns) =>
        columns
            .Add(
                "fc3",
                new Variant(
                    "program-constants",
                    new ThirdOrderProgramForces(),
                    new SaveThirdOrder(SaveThirdOrder.Parameters),
                    new SolveThirdOrder()
                )
            )
            .Link("displacements-fc3", "program-constants");
}

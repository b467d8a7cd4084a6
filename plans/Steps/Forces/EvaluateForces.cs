using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Asks the source for the forces on the displaced supercells.</summary>
internal sealed class EvaluateForces()
    : Step("forces", [typeof(CellSet), typeof(ForceSource), Slots.Displacements], [Slots.Forces])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    protected override void Run(StepContext run)
    {
        var source = run.Get<ForceSource>();
        var supercell = run.Get<CellSet>().Supercell;
        var set = source.Use(run, supercell, model => model.Evaluate(supercell, run.Get<DisplacementSet>()));
        run.Set(run.Hooks.Value("forces", set));
        run.Say($"Forces from {source.Title}.");
    }
}

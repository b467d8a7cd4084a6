using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Asks the source for the forces on the displaced supercells.</summary>
internal sealed class EvaluateForces()
    : Step("forces", [typeof(CellSet), typeof(ForceSource), Slots.Displacements], [Slots.Forces])
{
    public override IReadOnlyList<Datum> MayUse => ForceSource.Uses;

    /// <summary>These displacements of the supercell, with the forces that the source gives them.</summary>
    public static DisplacementSet On(StepContext run, DisplacementSet planned)
    {
        var source = run.Get<ForceSource>();
        var supercell = run.Get<CellSet>().Supercell;
        var computed = run.Hooks.Value(
            "forces",
            source.Use(run, supercell, model => model.Evaluate(supercell, planned))
        );
        run.Say($"Forces from {source.Title}.");
        return computed;
    }

    protected override void Run(StepContext run) => run.Set(On(run, run.Get<DisplacementSet>()));
}

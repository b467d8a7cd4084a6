using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.Symmetry;

/// <summary>Hangs the symmetry report on the cells of the phonon graph, and the studies of single modes on its dynamical matrix.</summary>
internal sealed class SymmetryGraph : GraphPart
{
    public override string Graph => "phonon";

    public override void Build(StepColumns columns) =>
        columns
            .Add("symmetry-reports", new ShowSymmetry(), new WriteTranslationGroup())
            .Add("single-modes", new FindIrreps(), new Modulate(), new Animate())
            .Link("build-cells", "symmetry-reports")
            .Link("dynamical-matrix", "single-modes");
}

using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the cell and the displacements whose forces are about to be collected.</summary>
internal sealed class LoadDisplacements() : Step("load-displacements", [], [typeof(CellSource)])
{
    protected override void Run(StepContext run)
    {
        new LoadStructure([SaveParameters.Displacements, "disp.yaml"], prefersStructure: false).Trigger(run.Plan);
        run.Set(run.Get<CellSource>() with { DefaultDim = IntMat3.Identity });
    }
}

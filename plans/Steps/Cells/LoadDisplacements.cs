using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the cell and the displacements whose forces are about to be collected.</summary>
internal sealed class LoadDisplacements() : Step("load-displacements", [], [typeof(CellSource)])
{
    protected override void Run(StepContext run)
    {
        var reader = new CellReader(ParameterFiles.Displacements, "disp.yaml") { MayStartAfresh = false };
        run.Set(reader.Read(run) with { DefaultDim = IntMat3.Identity });
    }
}

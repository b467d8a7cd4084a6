using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the cell and the displacements whose forces are about to be collected.</summary>
internal sealed class LoadDisplacements() : Step("load-displacements", [], [typeof(CellSource)])
{
    protected override void Run(StepContext run)
    {
        var reader = new CellReader(ParameterFiles.Displacements, "disp.yaml") { MayStartAfresh = false };
        var source = run.Set(reader.Read(run) with { DefaultDim = IntMat3.Identity });
        run.Record("supercells", () => source.Parameters?.Displacements?.Cells.Length ?? 0);
    }
}

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the unit cell, with whatever else its file holds.</summary>
internal sealed class LoadStructure() : Step("load-structure", [], [typeof(CellSource)])
{
    protected override void Run(StepContext run)
    {
        var reader = new CellReader(ParameterFiles.Displacements, ParameterFiles.Summary, ParameterFiles.Parameters);
        run.Set(reader.Read(run));
    }
}

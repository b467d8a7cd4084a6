using Phonoplan.Formats;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the unit cell, and keeps the rest of a parameter file of phono3py or phonopy in memory.</summary>
internal sealed class LoadThirdOrderCell(bool wantsForces)
    : Step(wantsForces ? "load-structure" : "load-displacements", [], [typeof(CellSource)])
{
    public override IReadOnlyList<Datum> MayGive => [typeof(Phono3pyFile)];

    protected override void Run(StepContext run)
    {
        // The file that goes with the forces comes first.
        bool needsForcesInYaml = wantsForces && InputFile.Find(run.Job.PathOf(ParameterFiles.CubicForces)) is null;
        string[] withData = needsForcesInYaml
            ? [ParameterFiles.ThirdOrderParameters, ParameterFiles.ThirdOrderDisplacements]
            : [ParameterFiles.ThirdOrderDisplacements, ParameterFiles.ThirdOrderParameters];
        var reader = new CellReader([.. withData, ParameterFiles.ThirdOrderSummary])
        {
            ReadYaml = (path, calculator) => ReadParameters(run, path, calculator),
        };
        run.Set(reader.Read(run));
    }

    private static PhonopyFile ReadParameters(StepContext run, string path, string? calculator)
    {
        if (Path.GetFileName(path) is OldDisplacementFile.CubicName or OldDisplacementFile.PhononName)
            throw new InputException(
                path,
                0,
                "this file holds a supercell, and not the unit cell.",
                "give the unit cell with -c and the supercell with --dim; this file is then found by its name."
            );
        return run.Set(Phono3pyFile.Read(path, calculator)).Main;
    }
}

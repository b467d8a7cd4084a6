using Phonoplan.Crystals;
using Phonoplan.Jobs;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the parameter file with the displacements that are to be computed.</summary>
/// <param name="step">The step's name.</param>
/// <param name="fileOf">Chooses the file's name.</param>
internal sealed class SaveDisplacements(string step, Func<Job, string> fileOf)
    : Step(step, [typeof(CellSet), Slots.Displacements], [])
{
    public static SaveDisplacements Planned { get; } = new("save-displacements", _ => ParameterFiles.Displacements);

    /// <summary>Thermal samples, which never replace the displacements behind the present forces.</summary>
    public static SaveDisplacements Samples { get; } = new("save-samples", FreeName);

    public override IReadOnlyList<Datum> MayUse => ChosenParameters.Uses;

    protected override void Run(StepContext run)
    {
        string name = fileOf(run.Job);
        var document = ChosenParameters.Of(run, withDisplacements: true);
        if (name == ParameterFiles.Displacements)
            run.WarnOfLeftovers(name, ForceFiles.ForceSets, ReadConstants.TextName, ReadConstants.Hdf5Name);
        if (run.Settings.Is(OutputOptions.SaveParameters))
            run.Write(ParameterFiles.Parameters, document.Write);
        run.Write(name, document.Write);
    }

    private static string FreeName(Job job) =>
        Array.Find([ParameterFiles.Displacements, "phonopy_rd_disp.yaml"], name => !File.Exists(job.OutputPathOf(name)))
        ?? throw new RefusalException(
            "phonopy_disp.yaml and phonopy_rd_disp.yaml both exist, and the new displacements would replace one.",
            "move phonopy_rd_disp.yaml away."
        );
}

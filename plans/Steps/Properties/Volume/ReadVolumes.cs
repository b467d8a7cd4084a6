using Phonoplan.Harness;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads three folders, each as the phonon command would.</summary>
/// <param name="solve">Takes a memory with the job of one folder to its dynamical matrix.</param>
internal sealed class ReadVolumes(Func<Memory, Memory> solve) : Step("read-volumes", [], [typeof(VolumeSeries)])
{
    protected override void Run(StepContext run)
    {
        if (run.Job.Arguments.Length != 3)
            throw new RefusalException(
                $"three folders are needed, and {run.Job.Arguments.Length} are given.",
                "name them in the order reference, expanded, compressed."
            );
        if (run.Job.Arguments.FirstOrDefault(name => !Directory.Exists(run.Job.PathOf(name))) is { } missing)
            throw new RefusalException(
                $"{missing} is not a folder.",
                "name the folders that hold each volume's cell and FORCE_SETS."
            );

        var jobs = run.Job.Arguments.Select(name => run.Job with { Folder = run.Job.PathOf(name), Arguments = [] });
        VolumeSeries.Run(run, jobs, (job, _) => solve(new Memory().Set(job)));
    }
}

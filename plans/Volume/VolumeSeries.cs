using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Volume;

/// <summary>One crystal at several volumes: the memory of a harmonic plan for each. The reference is first.</summary>
internal sealed record VolumeSeries(ImmutableArray<Memory> Volumes)
{
    public DynamicalMatrix this[int volume] => Volumes[volume].Get<DynamicalMatrix>();

    public CrystalSymmetry SymmetryAt(int volume) => Volumes[volume].Get<CrystalSymmetry>(Slots.Primitive);

    /// <summary>Runs a plan for each volume in a memory of its own. All get the primitive matrix of the first, so that their q-points agree.</summary>
    public static VolumeSeries Run(StepContext run, IEnumerable<Job> jobs, Func<Job, int, Memory> solve)
    {
        var volumes = new List<Memory>();
        foreach (var job in jobs)
        {
            var settings = volumes is [var first, ..]
                ? job.Settings.With(CellOptions.PrimitiveAxes, new(first.Get<CellSet>().PrimitiveMatrix))
                : job.Settings;
            volumes.Add(solve(job with { Settings = settings }, volumes.Count));
            var journal = volumes[^1].Find<Journal>() ?? Journal.Empty;
            run.Set(
                run.Journal with
                {
                    Inputs = run.Journal.Inputs.AddRange(journal.Inputs),
                    Warnings = run.Journal.Warnings.AddRange(journal.Warnings),
                }
            );
            run.Warn(AcousticModes.Of(volumes[^1].Get<DynamicalMatrix>()));
        }

        return run.Set(run.Hooks.Value("volumes", new VolumeSeries([.. volumes])));
    }
}

/// <summary>Reads three folders, each as the phonon command would.</summary>
internal sealed class ReadVolumes() : Step("read-volumes", [], [typeof(VolumeSeries)])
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
        VolumeSeries.Run(
            run,
            run.Job.Arguments.Select(name => run.Job with { Folder = run.Job.PathOf(name), Arguments = [] }),
            (job, _) =>
            {
                var memory = Production.Run(
                    [new LoadStructure(), new BuildCells(), new ReadBorn()],
                    new Memory().Set(job)
                );
                return Production.Run(
                    [.. CorrectConstants.FromFiles(job, memory.Get<CellSource>()), new BuildDynamicalMatrix()],
                    memory
                );
            }
        );
    }
}

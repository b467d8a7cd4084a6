using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Polymlp;
using Phonoplan.Formats.Text;
using Phonoplan.Jobs;
using Phonoplan.Potentials.Sscha;

namespace Phonoplan.Plans.Steps;

/// <summary>Saves each SSCHA iteration as it is finished, and takes up those that an earlier run saved.</summary>
internal sealed class SschaCheckpoints(StepContext run, CheckpointFolder folder, WatchedPotential potential)
{
    private bool hasResumed;
    private bool hasPassedOver;
    private bool hasFailed;

    /// <summary>The seed that a stopped run with these settings drew for itself, if there was one.</summary>
    public int? StoredSeed(SschaOptions options, HarmonicConstants start) =>
        File.Exists(PathOf(1)) ? SschaCheckpoint.SeedIn(PathOf(1), OriginOf(options, 1, start)) : null;

    public SschaSampleSource Samples(SschaOptions options)
    {
        // An earlier run may have come further than this one will.
        for (int number = 1; File.Exists(PathOf(number)); number++)
            folder.Use(PathOf(number));

        return (number, drawnFrom, compute) =>
        {
            var origin = OriginOf(options, number, drawnFrom);
            if (Find(PathOf(number), origin, drawnFrom) is { } stored)
            {
                potential.Extrapolations.AddRange(stored.Extrapolations);
                return stored.Sample;
            }

            int before = potential.Extrapolations.Count;
            var sample = compute();
            Save(PathOf(number), origin, new(sample, [.. potential.Extrapolations.Skip(before)]));
            return sample;
        };
    }

    private string PathOf(int number) => folder.PathOf(SschaCheckpoint.NameOf(number));

    private Origin OriginOf(SschaOptions options, int number, HarmonicConstants drawnFrom) =>
        SschaCheckpoint.OriginOf(potential.Potential, run.SupercellSymmetry(), options, number, drawnFrom);

    private SschaCheckpoint? Find(string path, Origin origin, HarmonicConstants drawnFrom)
    {
        if (!File.Exists(path))
            return null;
        folder.Use(path);
        try
        {
            var stored = SschaCheckpoint.Read(path, origin, drawnFrom);
            if (!hasResumed)
                run.Notice($"resuming: finished iterations are taken from {folder.Name}.");
            hasResumed = true;
            return stored;
        }
        catch (InputException error)
        {
            if (!hasPassedOver)
                run.Notice($"{Path.GetFileName(path)} in {folder.Name} is computed again, as {error.Cause}");
            hasPassedOver = true;
            return null;
        }
    }

    private void Save(string path, Origin origin, SschaCheckpoint checkpoint)
    {
        if (hasFailed)
            return;
        try
        {
            folder.Use(path);
            AtomicFile.Write(path, stream => checkpoint.Write(stream, origin));
        }
        catch (InputException error)
        {
            hasFailed = true;
            run.Job.Log.Write(MessageKind.Warning, $"the run goes on without checkpoints, as {error.Cause}");
        }
    }
}

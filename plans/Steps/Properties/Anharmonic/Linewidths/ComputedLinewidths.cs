using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;

namespace Phonoplan.Plans.Steps;

/// <summary>Computes linewidths: here, with progress and checkpoints, or in the jobs of an executor.</summary>
/// <param name="run">The run.</param>
/// <param name="shards">The files of checkpoints and jobs.</param>
/// <param name="extras">What is wanted besides the linewidths.</param>
/// <param name="bands">The only bands to compute, from 0; null for all.</param>
internal sealed class ComputedLinewidths(StepContext run, LinewidthShards shards, SweepExtras extras, int[]? bands)
{
    private ThreePhonons? phonons;

    public Linewidths[] Compute(IReadOnlyList<GridPoint> points, ScatteringConditions conditions)
    {
        if (LinewidthJobs.AreWanted(run.Settings))
            return LinewidthJobs.Run(run, shards, points, conditions, extras);

        phonons ??= run.Interaction();
        var sweep = new LinewidthSweep(phonons, conditions, extras) { WantedBands = bands };
        run.Detail($"The scattering needs about {sweep.Bytes(points.Count) / 1e6:F0} MB.");
        sweep.RequireMemory(points.Count);

        var checkpoints = CheckpointsAt(conditions);
        var widths = checkpoints?.Resume(points) ?? new Linewidths?[points.Count];
        int[] left = [.. Enumerable.Range(0, points.Count).Where(p => widths[p] is null)];
        var progress = new SweepProgress(run, points.Sum(point => point.Weight), left.Sum(p => points[p].Weight));
        void Finish(int place, Linewidths found)
        {
            var point = points[left[place]];
            widths[left[place]] = found;
            checkpoints?.Save(point, found);
            progress.Advance(point.Weight);
        }

        sweep.Run(Array.ConvertAll(left, p => points[p].Q), Finish);
        return widths!;
    }

    // A checkpoint stands for a whole point, so a run for some bands has none.
    private Checkpoints? CheckpointsAt(ScatteringConditions conditions) =>
        bands is null && run.Find<CheckpointFolder>() is { } folder ? new(run, folder, shards, conditions) : null;
}

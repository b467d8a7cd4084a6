using System.Collections.Concurrent;
using System.Diagnostics;
using Phonoplan.Anharmonic;
using Phonoplan.Formats;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Formats.Text;
using Phonoplan.Jobs;

namespace Phonoplan.Plans.Steps;

/// <summary>Saves each grid point of a long sweep as it is finished, and takes up those of an earlier run.</summary>
internal sealed class Checkpoints(
    StepContext run,
    CheckpointFolder folder,
    LinewidthShards shards,
    ScatteringConditions conditions
)
{
    // The rows of a collision matrix can be computed faster than a disk takes them. Saving then falls behind on
    // purpose: it writes no more than this for each second of the sweep.
    private const double BytesPerSecond = 2e7;

    // In seconds. A shorter sweep is not worth resuming.
    private const double UsualDelay = 2;

    private readonly double delay = run.Settings.Get(Phonon3Options.CheckpointAfter, UsualDelay);
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly ConcurrentQueue<(GridPoint Point, Linewidths Widths)> waiting = [];
    private readonly Lock gate = new();
    private double bytesWritten;
    private bool hasFailed;

    // With no delay, the user wants every point saved whatever that costs.
    private bool IsDue
    {
        get
        {
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            bool isAffordable = delay == 0 || bytesWritten < BytesPerSecond * seconds;
            return !hasFailed && seconds >= delay && isAffordable;
        }
    }

    /// <summary>The saved linewidths of each point, or null. A foreign or damaged file is passed over.</summary>
    public Linewidths?[] Resume(IReadOnlyList<GridPoint> points)
    {
        var found = new Linewidths?[points.Count];
        int resumed = 0;
        InputException? stale = null;
        for (int p = 0; p < points.Count; p++)
        {
            string path = PathOf(points[p]);
            if (!File.Exists(path))
                continue;
            folder.Use(path);
            try
            {
                found[p] = shards.Read(path, [points[p]], conditions, out _)[0];
                resumed++;
            }
            catch (InputException error)
            {
                stale ??= error;
            }
        }

        if (stale is not null)
            run.Notice($"some of {folder.Name} is not used, and those points are computed again: {stale.Cause}");
        if (resumed > 0)
            run.Notice($"resuming: {resumed} of {points.Count} grid points were found in {folder.Name}.");
        return found;
    }

    /// <summary>A thread that finds another writing leaves its point to that one, and goes back to work.</summary>
    public void Save(GridPoint point, Linewidths widths)
    {
        waiting.Enqueue((point, widths));
        while (IsDue && !waiting.IsEmpty && gate.TryEnter())
        {
            try
            {
                if (waiting.TryDequeue(out var next))
                    Write(next.Point, next.Widths);
            }
            finally
            {
                gate.Exit();
            }
        }
    }

    // The full equation may take its temperatures in several passes.
    private string PathOf(GridPoint point) =>
        folder.PathOf($"t{MeshFiles.Short(conditions.Temperatures[0])}-{shards.NameOf(point, conditions.Broadening)}");

    private void Write(GridPoint point, Linewidths widths)
    {
        try
        {
            folder.Use(PathOf(point));
            AtomicFile.Write(PathOf(point), stream => shards.WriteBare(stream, point, widths));
            bytesWritten += sizeof(double) * (widths.CollisionRows?.Sum(rows => (double)rows.Length) ?? 0);
        }
        catch (InputException error)
        {
            hasFailed = true;
            run.Job.Log.Write(MessageKind.Warning, $"the run goes on without checkpoints, as {error.Cause}");
        }
    }
}

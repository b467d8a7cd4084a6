using System.Diagnostics;

namespace Phonoplan.Plans.Steps;

/// <summary>Shows how far a sweep has come. A point costs in proportion to its weight, as its triplets do.</summary>
/// <remarks>A batch job has no terminal for the bar, so its log gets a line after ten seconds and then every minute.</remarks>
internal sealed class SweepProgress(StepContext run, int total, int left)
{
    private readonly IProgress<double> bar = run.Progress("Scattering");
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private double nextLine = 10;
    private int done;

    public void Advance(int weight)
    {
        lock (gate)
        {
            done += weight;
            double fraction = (double)(total - left + done) / total,
                seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            bar.Report(fraction);
            if (seconds < nextLine || done == left)
                return;
            nextLine = seconds + 60;
            run.Notice(
                $"scattering is {100 * fraction:F0}% done, with about {TimeSpan.FromSeconds(Math.Ceiling(seconds * (left - done) / done))} left."
            );
        }
    }
}

using System.Diagnostics;

namespace Phonoplan.Plans.Steps;

/// <summary>Shows how far a sweep has come. A point costs in proportion to its weight, as its triplets do.</summary>
/// <remarks>A batch job has no terminal for the bar, so its log gets a line now and then.</remarks>
/// <param name="run">The run.</param>
/// <param name="total">The weight of all points.</param>
/// <param name="left">The weight of those that this sweep has to compute.</param>
internal sealed class SweepProgress(StepContext run, int total, int left)
{
    private const double SecondsToFirstLine = 10;
    private const double SecondsBetweenLines = 60;

    private readonly IProgress<double> bar = run.Progress("Scattering");
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private double nextLine = SecondsToFirstLine;
    private int done;

    public void Advance(int weight)
    {
        lock (gate)
        {
            done += weight;
            double fraction = (double)(total - left + done) / total;
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            bar.Report(fraction);
            if (seconds < nextLine || done == left)
                return;
            nextLine = seconds + SecondsBetweenLines;
            var remaining = TimeSpan.FromSeconds(Math.Ceiling(seconds * (left - done) / done));
            run.Notice($"scattering is {100 * fraction:F0}% done, with about {remaining} left.");
        }
    }
}

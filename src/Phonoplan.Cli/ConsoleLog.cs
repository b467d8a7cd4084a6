using System.Diagnostics;
using Phonoplan.Jobs;

namespace Phonoplan.Cli;

/// <summary>Results go to stdout; notices, warnings, errors and progress go to stderr.</summary>
internal sealed class ConsoleLog(TextWriter output, TextWriter errors, bool showsProgress) : IJobLog
{
    private const int BarWidth = 24;

    // Short work gets no bar, and long work is redrawn no faster than the eye follows.
    private const double SecondsBeforeBar = 0.5;
    private const double SecondsBetweenDrawings = 0.1;

    private readonly Lock gate = new();
    private string? task;
    private long started;
    private long drawn;
    private double startFraction;
    private int drawnLength;

    /// <summary>0 is quiet, 1 the default and 2 verbose.</summary>
    public int Verbosity { get; set; } = 1;

    public void Write(MessageKind kind, string text)
    {
        int leastVerbosity = kind switch
        {
            MessageKind.Detail => 2,
            MessageKind.Summary or MessageKind.Notice => 1,
            _ => 0,
        };
        if (Verbosity < leastVerbosity)
            return;
        if (kind is MessageKind.Notice)
            Show(errors, $"note: {text}");
        else if (kind is MessageKind.Warning)
            Show(errors, $"warning: {text}");
        else
            Show(output, text.TrimEnd('\n'));
    }

    public void Error(string text) => Show(errors, $"error: {text}");

    public void Progress(string what, double fraction)
    {
        if (!showsProgress || Verbosity < 1)
            return;
        lock (gate)
        {
            if (task != what)
            {
                task = what;
                started = Stopwatch.GetTimestamp();
                startFraction = fraction;
            }

            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            bool isDue =
                seconds > SecondsBeforeBar && Stopwatch.GetElapsedTime(drawn).TotalSeconds > SecondsBetweenDrawings;
            if (fraction >= 1)
            {
                Erase();
                task = null;
            }
            else if (isDue && fraction > startFraction)
            {
                Draw(what, fraction, secondsLeft: seconds * (1 - fraction) / (fraction - startFraction));
            }
        }
    }

    private void Draw(string what, double fraction, double secondsLeft)
    {
        string left = secondsLeft switch
        {
            < 120 => $"{secondsLeft:F0} s",
            < 7200 => $"{secondsLeft / 60:F0} min",
            _ => $"{secondsLeft / 3600:F1} h",
        };
        string filled = new string('#', (int)(BarWidth * fraction)).PadRight(BarWidth);
        string bar = $"{what} [{filled}] {100 * fraction:F0}%, about {left} left".PadRight(drawnLength);
        errors.Write($"\r{bar}");
        drawn = Stopwatch.GetTimestamp();
        drawnLength = bar.Length;
    }

    private void Erase()
    {
        if (drawnLength > 0)
            errors.Write($"\r{new string(' ', drawnLength)}\r");
        drawnLength = 0;
    }

    private void Show(TextWriter writer, string text)
    {
        // Messages quote users' files, whose control characters must not drive the terminal.
        string safe = string.Create(text.Length, text, static (shown, source) =>
        {
            for (int i = 0; i < shown.Length; i++)
                shown[i] = char.IsControl(source[i]) && source[i] is not ('\n' or '\t') ? '?' : source[i];
        });
        lock (gate)
        {
            Erase();
            writer.WriteLine(safe);
        }
    }
}

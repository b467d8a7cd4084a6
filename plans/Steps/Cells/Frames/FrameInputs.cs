using Phonoplan.Formats.Text;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>How the steps of vib read frames and name their outputs.</summary>
internal static class FrameInputs
{
    private const double PositionTolerance = 1e-4 * Atomic.Length;

    /// <summary>The path of one of the command's arguments.</summary>
    public static string Argument(this StepContext run, int place, string what)
    {
        if (place >= run.Job.Arguments.Length)
            throw new RefusalException($"{what} is not named.", "give its file before the flags; see --help.");
        return run.Input(run.Job.Arguments[place]);
    }

    /// <summary>The frames of several files, one after another, with their atoms checked against a geometry.</summary>
    public static IEnumerable<Frame> Frames(
        this StepContext run,
        IEnumerable<string> names,
        Quantity quantity,
        Geometry? geometry = null
    )
    {
        string[] paths = [.. NumberedFiles.InOrder([.. names], run.Notice).Select(run.Input)];
        return paths
            .SelectMany(path => FrameFiles.Read(path, quantity))
            .Select(frame => geometry is null ? frame : frame.WithAtomsOf(geometry));
    }

    /// <summary>The levels that the options choose, a row for each frame.</summary>
    public static IEnumerable<ImmutableArray<double>> LevelRows(this StepContext run, IEnumerable<Frame> frames)
    {
        var bands = run.Settings.Find(VibOptions.Bands);
        int point = run.Settings.Get(VibOptions.KPoint, 1) - 1;
        int[] spins = run.Settings.Find(VibOptions.Spin) switch
        {
            "both" => [0, 1],
            "down" => [1],
            _ => [0],
        };
        return frames.Select(frame => frame.SelectLevels(bands, spins, point));
    }

    /// <summary>
    /// Passes the frames on, and at the end refuses another number of them or, failing that, other positions than were
    /// planned.
    /// </summary>
    public static IEnumerable<Frame> Matching(this IEnumerable<Frame> frames, FrameSeries series, string what)
    {
        Exception? fault = null;
        using var planned = series.Frames().GetEnumerator();
        foreach (var (index, frame) in series.OnePerFrame(frames, what).Index())
        {
            planned.MoveNext();
            fault ??= Misplaced(frame, index, series.Geometry.At(planned.Current));
            yield return frame;
        }

        if (fault is not null)
            throw fault;
    }

    /// <summary>
    /// The refusal of a frame whose positions, if it has any, are not those of a geometry; otherwise null.
    /// </summary>
    public static RefusalException? Misplaced(Frame frame, int index, Geometry expected)
    {
        for (int atom = 0; atom < frame.Positions.Length; atom++)
        {
            double miss = expected.Unwrapped(frame.Positions[atom] - expected.Positions[atom]).Length;
            if (miss > PositionTolerance)
                return frame.Refuse(
                    Invariant($"the position of atom {atom + 1} is {miss / Atomic.Length:G3} bohr ")
                        + $"from where frame {index + 1} has it.",
                    "give the outputs in the order of the frames, "
                        + "with the geometry, modes and steps that made the displacements."
                );
        }

        return null;
    }

    /// <summary>
    /// Joins each position with the same frame of another input, and refuses inputs of different length.
    /// </summary>
    public static IEnumerable<T> Joined<T>(
        this IEnumerable<T> positions,
        IEnumerable<Frame> others,
        string what,
        Func<T, Frame, T> join
    )
    {
        using var other = others.GetEnumerator();
        int expected = 0;
        int found = 0;
        foreach (var position in positions)
        {
            if (found != expected++ || !other.MoveNext())
                continue;
            found++;
            yield return join(position, other.Current);
        }

        while (other.MoveNext())
            found++;
        if (found != expected)
            throw new RefusalException(
                $"expected {what} for the {expected} frames of positions, but found {found}.",
                "give the same frames in every input."
            );
    }

    /// <summary>
    /// The name of the first output. Only the usual name may replace an input, and it does so with a warning.
    /// </summary>
    public static string OutputName(this StepContext run, string usual)
    {
        string name = run.Settings.Get(VibOptions.Output, usual);
        if (!run.WouldReplaceInput(name))
            return name;
        if (name != usual)
            throw run.Settings.Refuse(VibOptions.Output, $"would replace the input {name}.", "choose another name.");
        run.Warn($"the result replaces the input {name}. To keep an input, use -o.");
        return name;
    }
}

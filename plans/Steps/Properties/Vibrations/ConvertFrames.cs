using Phonoplan.Formats.Text;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages inputs of Qbox or pw.x for the frames of the first argument.</summary>
internal sealed class ConvertFrames() : Step("convert-frames", [], [])
{
    protected override void Run(StepContext run)
    {
        var frames = Chosen(run.Argument(0, "the trajectory"), run.Settings.Find(VibOptions.Frames));
        run.Record("frames", () => frames.Select(frame => frame.Number).ToArray());
        if (run.Settings.Required(VibOptions.To) == "qbox")
        {
            string command = run.Settings.Required(VibOptions.RunCommand);
            run.Write(run.OutputName("qbox.i"), stream =>
                QboxFiles.WriteInput(stream, frames.Select(frame => frame.Geometry), command)
            );
            return;
        }

        var lines = TextSource.ReadAll(run.Input(run.Settings.Required(VibOptions.Header)));
        if (lines.Find(line => line.StartsWith("ATOMIC_POSITIONS")) is { } card)
            throw card.Refuse("the header already has positions.", "remove this card.");
        var (header, folder) = (
            string.Join('\n', lines.Select(line => line.Text)),
            run.Settings.Get(VibOptions.Output, "")
        );
        var cell = lines.Find(line => line.StartsWith("CELL_PARAMETERS"));
        run.WriteAll([
            .. frames.Select(frame =>
                cell is not null && frame.Geometry.Lattice is not null
                    ? throw cell.Refuse("the header has a cell, and so have the frames.", "remove this card.")
                    : new StagedFile(Path.Combine(folder, $"pw{frame.Number}.in"), stream =>
                        EspressoFiles.WriteInput(stream, header, frame.Geometry)
                    )
            ),
        ]);
    }

    private static IEnumerable<(int Number, Geometry Geometry)> Chosen(string path, int[]? range)
    {
        var (first, last, step, number) = (
            range?[0] ?? 1,
            range?[1] ?? int.MaxValue,
            range is [_, _, var stride] ? stride : 1,
            0
        );
        foreach (var frame in FrameFiles.Read(path, Quantity.Positions).Take(last))
            if (++number >= first && (number - first) % step == 0)
                yield return (number, frame.ToGeometry());
        if (range is not null && number < last)
            throw new Formats.InputException(
                path,
                0,
                $"expected {last} frames, but found {number}.",
                "correct --frames."
            );
    }
}

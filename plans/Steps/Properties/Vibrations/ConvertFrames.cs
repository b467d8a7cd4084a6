using Phonoplan.Formats;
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
            WriteForQbox(run, frames.Select(frame => frame.Geometry));
        else
            WriteForEspresso(run, frames);
    }

    private static void WriteForQbox(StepContext run, IEnumerable<Geometry> frames)
    {
        string command = run.Settings.Required(VibOptions.RunCommand);
        run.Write(run.OutputName("qbox.i"), stream => QboxFiles.WriteInput(stream, frames, command));
    }

    private static void WriteForEspresso(StepContext run, IEnumerable<(int Number, Geometry Geometry)> frames)
    {
        var lines = TextSource.ReadAll(run.Input(run.Settings.Required(VibOptions.Header)));
        if (lines.Find(line => line.StartsWith("ATOMIC_POSITIONS")) is { } card)
            throw card.Refuse("the header already has positions.", "remove this card.");
        var cell = lines.Find(line => line.StartsWith("CELL_PARAMETERS"));
        string header = string.Join('\n', lines.Select(line => line.Text));
        string folder = run.Settings.Get(VibOptions.Output, "");

        var inputs = new List<StagedFile>();
        foreach (var (number, geometry) in frames)
        {
            if (cell is not null && geometry.Lattice is not null)
                throw cell.Refuse("the header has a cell, and so have the frames.", "remove this card.");
            string name = Path.Combine(folder, $"pw{number}.in");
            inputs.Add(new(name, stream => EspressoFiles.WriteInput(stream, header, geometry)));
        }

        run.WriteAll(inputs);
    }

    private static IEnumerable<(int Number, Geometry Geometry)> Chosen(string path, int[]? range)
    {
        int first = range?[0] ?? 1;
        int last = range?[1] ?? int.MaxValue;
        int step = range is [_, _, var stride] ? stride : 1;
        int number = 0;
        foreach (var frame in FrameFiles.Read(path, Quantity.Positions).Take(last))
        {
            number++;
            if (number >= first && (number - first) % step == 0)
                yield return (number, frame.ToGeometry());
        }

        if (range is not null && number < last)
            throw new InputException(path, 0, $"expected {last} frames, but found {number}.", "correct --frames.");
    }
}

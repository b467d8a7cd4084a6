using System.Text;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Jobs;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Runs the scenario's program on each planned frame, here or on Slurm. Frames that have run before come from the
/// cache.
/// </summary>
internal static class ProgramFrames
{
    public static IReadOnlyList<Frame> Evaluate(StepContext run, FrameSeries series, Quantity wanted)
    {
        var program = run.Settings.Find(ForceProgram.Setting)
            ?? throw new RefusalException(
                "no program is named to calculate the frames.",
                "add the key program to the scenario, with its command and output."
            );
        if (program.Calculator?.Name is not (null or "qe" or "extxyz") || program.SubtractsResidual)
            throw program.Place.Refuse(
                "frames can be given to a program as xyz or as the cards of pw.x, and no residual is subtracted.",
                "use calculator: qe, or none."
            );
        var executable = program.Place["command"].Blame(() => Executable.Find(program.Command[0], run.Job.Folder));
        InputTemplate[] templates = [.. program.Templates.Select(template => InputTemplate.Read(run.Input(template)))];
        TaskFile[] files = [.. program.Files.Select(file => TaskFile.Read(run.Input(file), Path.GetFileName(file)))];
        Geometry[] frames = [.. series.Frames().Select(series.Geometry.At)];

        Frame Read(string folder, int index)
        {
            var frame = FrameFiles
                .Read(Path.Combine(folder, program.Output), wanted)
                .Last()
                .WithAtomsOf(series.Geometry);
            if (frame.Labels.IsEmpty || frame.Energy is null)
                throw frame.Refuse(
                    "the output holds no atoms or no total energy.",
                    "use the XML file of pw.x, or extended xyz."
                );
            if (FrameInputs.Misplaced(frame, index, frames[index]) is { } fault)
                throw fault;
            return frame;
        }

        ProgramTask[] tasks =
        [
            .. frames.Select(
                (frame, index) =>
                    new ProgramTask($"frame {index + 1}", executable, program.Command[1..])
                    {
                        Inputs = [.. Inputs(program, templates, frame), .. files],
                        Outputs = [program.Output],
                        Environment = program.Environment,
                        StandardInput = program.StandardInput,
                        StandardOutput = program.StandardOutput,
                        Check = folder => Read(folder, index),
                    }
            ),
        ];
        return ProgramModel.WithCache(run, job => Executor.Run(job, $"{wanted}", tasks).Select(Read).ToList());
    }

    private static IEnumerable<TaskFile> Inputs(ForceProgram program, InputTemplate[] templates, Geometry frame)
    {
        using var structure = new MemoryStream();
        if (program.Calculator?.Name == "qe")
            EspressoFiles.WriteInput(structure, "", frame);
        else
            XyzTrajectory.Write(structure, [frame]);
        string ValueOf(string placeholder) =>
            placeholder switch
            {
                InputTemplate.Structure => Encoding.UTF8.GetString(structure.ToArray()).TrimEnd('\n'),
                InputTemplate.Atoms => $"{frame.Count}",
                InputTemplate.Species => $"{frame.Atoms.DistinctBy(atom => atom.Label).Count()}",
                _ => throw program
                    .Place["template"]
                    .Refuse($"a frame has no {placeholder}.", "write it into the template."),
            };

        if (program.Structure is not null || !templates.Any(template => template.Has(InputTemplate.Structure)))
            yield return new(program.Structure ?? "frame.xyz", structure.ToArray());
        foreach (var template in templates)
            yield return new(template.Name, template.Fill(ValueOf));
    }
}

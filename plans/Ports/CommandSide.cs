using Phonoplan.Jobs;

namespace Phonoplan.Plans.Ports;

/// <summary>
/// A program, which gets the step's name as its last argument. Its files are copied beside the inputs.
/// </summary>
internal sealed class CommandSide(ImmutableArray<string> command, ImmutableArray<string> files) : PortSide
{
    public override string Answer(PortQuestion question, string folder)
    {
        var (job, name) = (question.Job, question.Step.File);
        var task = new ProgramTask(
            question.Name,
            Executable.Find(command[0], job.Folder),
            [.. command[1..], question.Name]
        )
        {
            Inputs =
            [
                .. question.Inputs,
                .. files.Select(file => TaskFile.Read(job.PathOf(file), Path.GetFileName(file))),
            ],
            Outputs = [name],
        };
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        File.Copy(Path.Combine(Executor.Run(job, "Port", [task])[0], name), path);
        return path;
    }
}

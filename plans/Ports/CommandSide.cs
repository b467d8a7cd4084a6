using Phonoplan.Jobs;

namespace Phonoplan.Plans.Ports;

/// <summary>
/// A program, which gets the step's name as its last argument. Its files are copied beside the inputs.
/// </summary>
internal sealed class CommandSide(ImmutableArray<string> command, ImmutableArray<string> files) : PortSide
{
    public override string Answer(PortQuestion question, string folder)
    {
        var job = question.Job;
        string answer = question.Step.File;
        var executable = Executable.Find(command[0], job.Folder);
        var copied = files.Select(file => TaskFile.Read(job.PathOf(file), Path.GetFileName(file)));
        var task = new ProgramTask(question.Name, executable, [.. command[1..], question.Name])
        {
            Inputs = [.. question.Inputs, .. copied],
            Outputs = [answer],
        };
        string finished = Executor.Run(job, "Port", [task])[0];
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, answer);
        File.Copy(Path.Combine(finished, answer), path);
        return path;
    }
}

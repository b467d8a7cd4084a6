using Phonoplan.Comparing;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Execution;

namespace Phonoplan.Plans.Ports;

/// <summary>One step, put to one side of a port validation.</summary>
/// <param name="Name">The step's name.</param>
/// <param name="Inputs">The reference's input to it.</param>
/// <param name="Own">The memory after Phonoplan's own step, on that input.</param>
/// <param name="Job">Says where programs run.</param>
internal sealed record PortQuestion(string Name, ImmutableArray<TaskFile> Inputs, Memory Own, Job Job)
{
    public PortStep Step => PortStep.All[Name];
}

/// <summary>The reference, or the candidate that is held to it.</summary>
internal abstract class PortSide
{
    /// <summary>Gives the path of the answer. One that has to be made is put into <paramref name="folder"/>.</summary>
    /// <exception cref="RefusalException">There is no answer.</exception>
    public abstract string Answer(PortQuestion question, string folder);
}

internal sealed class OwnSide : PortSide
{
    public override string Answer(PortQuestion question, string folder)
    {
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, question.Step.File);
        AtomicFile.Write(path, question.Step.OwnAnswer(question.Own));
        return path;
    }
}

/// <summary>
/// Answers that were computed before: in a folder named for the step, or else side by side, as a run of phonopy leaves
/// them.
/// </summary>
internal sealed class FolderSide(string root) : PortSide
{
    public override string Answer(PortQuestion question, string folder) =>
        FilePairs.Find(Path.Combine(root, question.Name), question.Step.File)
        ?? FilePairs.Find(root, question.Step.File)
        ?? throw new InputException(
            root,
            0,
            $"there is no {question.Name}/{question.Step.File} in this folder.",
            "add it, or list under the port's steps only those that have files."
        );
}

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

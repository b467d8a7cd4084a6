using Phonoplan.Comparing;
using Phonoplan.Formats;

namespace Phonoplan.Plans.Ports;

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

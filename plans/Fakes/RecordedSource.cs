using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>The forces that an earlier plan recorded.</summary>
internal sealed class RecordedSource(string path) : ForceSource
{
    private readonly IForceModel recording = ForceRecording.Read(path);

    public override string Title => $"the recording {Path.GetFileName(path)}";

    public override T UseOwn<T>(StepContext run, Crystal rest, Func<IForceModel, T> work) =>
        InputException.Blame(path, 0, () => work(recording));
}

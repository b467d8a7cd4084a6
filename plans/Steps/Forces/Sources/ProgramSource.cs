using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>The forces of the scenario's program. Its jobs run here or on Slurm, and are cached.</summary>
internal sealed class ProgramSource : ForceSource
{
    public override string Title => "the program";

    public override T UseOwn<T>(StepContext run, Crystal rest, Func<IForceModel, T> work) => work(ProgramModel.Of(run));

    public override IReadOnlyList<Frame> EvaluateOwn(StepContext run, FrameSeries series, Quantity wanted) =>
        ProgramFrames.Evaluate(run, series, wanted);
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Plans.Steps;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Fakes;

/// <summary>The model that a test injects. Electronic levels still come from the source that it replaces.</summary>
/// <param name="model">Gives the forces and energies.</param>
/// <param name="replaced">That source, if it is no longer the one in memory.</param>
internal sealed class GivenSource(IForceModel model, ForceSource? replaced = null) : ForceSource
{
    public override string Title => "the injected model";

    public override T UseOwn<T>(StepContext run, Crystal rest, Func<IForceModel, T> work) => work(model);

    public override IReadOnlyList<Frame> EvaluateOwn(StepContext run, FrameSeries series, Quantity wanted)
    {
        var frames = base.EvaluateOwn(run, series, Quantity.Forces);
        if (wanted is not Quantity.Levels)
            return frames;
        var withLevels = (replaced ?? run.Get<ForceSource>()).EvaluateOwn(run, series, wanted);
        return [.. frames.Zip(withLevels, (frame, other) => frame with { Levels = other.Levels })];
    }
}

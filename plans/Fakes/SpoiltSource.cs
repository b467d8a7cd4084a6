using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Plans.Steps;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Fakes;

/// <summary>A source with a fault in every answer. A program still gets its jobs all at once.</summary>
internal sealed class SpoiltSource(ForceSource sound, SeededFault fault) : ForceSource
{
    public override string Title => sound.Title;

    public override T UseOwn<T>(StepContext run, Crystal rest, Func<IForceModel, T> work) =>
        sound.UseOwn(run, rest, model => work(fault.Fault.Apply(model, fault.Seed)));

    public override IReadOnlyList<Frame> EvaluateOwn(StepContext run, FrameSeries series, Quantity wanted) =>
        fault.Apply(sound.EvaluateOwn(run, series, wanted));
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Where forces come from: a model, a potential, a recording or a program. It is the one seam through which every step
/// that needs forces gets them, in every workflow.
/// </summary>
internal abstract class ForceSource
{
    /// <summary>The hook at which a test may replace or spoil the source that a step asks.</summary>
    public const string Hook = "force-source";

    /// <summary>What a source may look at: a program takes its file format and its tolerance from the cells.</summary>
    public static Datum[] Uses => [typeof(CellSource), typeof(CellSet)];

    /// <summary>The source in a message, such as "the morse model".</summary>
    public abstract string Title { get; }

    /// <summary>Does some work with the source's forces, and then says what the source noticed.</summary>
    /// <param name="run">The step that asks.</param>
    /// <param name="rest">The structure about which the atoms move.</param>
    /// <param name="work">The work.</param>
    public T Use<T>(StepContext run, Crystal rest, Func<IForceModel, T> work) =>
        AsInjected(run).UseOwn(run, rest, work);

    /// <summary>The forces and the energy of each frame, and its electronic levels if those are wanted.</summary>
    public IReadOnlyList<Frame> Evaluate(StepContext run, FrameSeries series, Quantity wanted) =>
        AsInjected(run).EvaluateOwn(run, series, wanted);

    /// <summary>The forces and the energy of a geometry as it is.</summary>
    public Frame Evaluate(StepContext run, Geometry geometry) =>
        AsInjected(run).FramesAt(run, geometry, [geometry.Positions])[0];

    /// <summary>This source, or what a test has put in its place for the step.</summary>
    public ForceSource AsInjected(StepContext run) => run.Hooks.Value(Hook, this);

    /// <summary>What <see cref="Use"/> does once it has passed the hook.</summary>
    public abstract T UseOwn<T>(StepContext run, Crystal rest, Func<IForceModel, T> work);

    /// <summary>The results for a series of frames, once the hook is passed.</summary>
    public virtual IReadOnlyList<Frame> EvaluateOwn(StepContext run, FrameSeries series, Quantity wanted)
    {
        if (wanted is Quantity.Levels)
            throw new RefusalException($"{Title} gives no electronic levels.", "use a model or a program that does.");

        const double BytesPerAtom = 100;
        Limits.RequireMemory(
            BytesPerAtom * series.Count * series.Geometry.Count,
            $"the results of {Title}",
            "ask for fewer frames."
        );
        return FramesAt(run, series.Geometry, [.. series.Frames()]);
    }

    private Frame[] FramesAt(StepContext run, Geometry rest, ImmutableArray<Vec3>[] positions)
    {
        var crystal = rest.ToCrystal();
        var frames = new Frame[positions.Length];
        Frame FrameAt(IForceModel model, ImmutableArray<Vec3> places)
        {
            var displaced = crystal.Displace([.. places.Zip(rest.Positions, (place, start) => place - start)]);
            var (forces, energy) = model.Evaluate(displaced);
            return new(Title, 0)
            {
                Positions = places,
                Forces = forces,
                Energy = energy,
            };
        }

        return UseOwn(run, crystal, model =>
        {
            Workers.For(frames.Length, i => frames[i] = FrameAt(model, positions[i]));
            return frames;
        });
    }
}

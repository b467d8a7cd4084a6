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
    /// <summary>The source in a message, such as "the morse model".</summary>
    public abstract string Title { get; }

    /// <summary>Does some work with the source's forces, and then says what the source noticed.</summary>
    /// <param name="run">The step that asks.</param>
    /// <param name="rest">The structure about which the atoms move.</param>
    /// <param name="work">The work.</param>
    public abstract T Use<T>(StepContext run, Crystal rest, Func<IForceModel, T> work);

    /// <summary>The forces and the energy of each frame, and its electronic levels if those are wanted.</summary>
    public virtual IReadOnlyList<Frame> Evaluate(StepContext run, FrameSeries series, Quantity wanted)
    {
        if (wanted is Quantity.Levels)
            throw new RefusalException($"{Title} gives no electronic levels.", "use a model or a program that does.");

        const double BytesPerAtom = 100;
        Limits.RequireMemory(
            BytesPerAtom * series.Count * series.Geometry.Count,
            $"the results of {Title}",
            "ask for fewer frames."
        );
        return Evaluate(run, series.Geometry, [.. series.Frames()]);
    }

    /// <summary>The forces and the energy of a geometry at each of these positions.</summary>
    public Frame[] Evaluate(StepContext run, Geometry rest, ImmutableArray<Vec3>[] positions)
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

        return Use(run, crystal, model =>
        {
            Workers.For(frames.Length, i => frames[i] = FrameAt(model, positions[i]));
            return frames;
        });
    }
}

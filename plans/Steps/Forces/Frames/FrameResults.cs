using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// The results of a calculator, for each frame of the <see cref="FrameSeries"/> in memory. Files are read anew on each
/// pass.
/// </summary>
internal sealed record FrameResults(IEnumerable<Frame> Forces, IEnumerable<Frame> Energies, IEnumerable<Frame> Levels)
{
    public static readonly Datum OfForces = new(typeof(FrameResults), "with forces");

    public static readonly Datum OfLevels = new(typeof(FrameResults), "with levels");

    public static FrameResults Of(IReadOnlyList<Frame> frames) => new(frames, frames, frames);
}

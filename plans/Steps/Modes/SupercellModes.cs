using Phonoplan.ForceConstants;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes the modes of a supercell from phonon force constants.</summary>
internal sealed class SupercellModes() : Step("supercell-modes", [typeof(HarmonicConstants)], [typeof(NormalModes)])
{
    protected override void Run(StepContext run)
    {
        var modes = NormalModes.Of(run.Get<HarmonicConstants>());
        SolveModes.Publish(run, modes);
        run.Write("supercell.xyz", stream => XyzTrajectory.Write(stream, [modes.Geometry]));
    }
}

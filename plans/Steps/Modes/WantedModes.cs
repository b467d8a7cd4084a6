using Phonoplan.Harmonic;

namespace Phonoplan.Plans.Steps;

/// <summary>What the settings want kept of each mode.</summary>
internal static class WantedModes
{
    public static ModeOptions Of(StepContext run) =>
        new()
        {
            Eigenvectors = run.Settings.Is(ModeFlags.Eigenvectors),
            Velocities = run.Settings.Is(ModeFlags.Velocities),
            Rotations = run.PrimitiveSymmetry().Rotations,
        };
}

namespace Phonoplan.Formats.Vibrations;

/// <summary>The Hartree atomic units of these files.</summary>
internal static class Atomic
{
    public const double Length = Units.AngstromPerBohr;
    public const double Energy = Units.EvPerHartree;
    public const double Force = Energy / Length;

    /// <summary>The electron's mass in amu.</summary>
    public const double Mass = 5.48579909e-4;
}

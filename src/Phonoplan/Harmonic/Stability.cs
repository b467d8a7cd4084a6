namespace Phonoplan.Harmonic;

/// <summary>What the imaginary modes of a calculation look like.</summary>
public enum Stability
{
    /// <summary>There are none.</summary>
    Stable,

    /// <summary>They are too small to tell from the noise in the forces.</summary>
    Noise,

    /// <summary>They are about as large as the error in the acoustic modes at Γ, which should be zero.</summary>
    BrokenSumRule,

    /// <summary>
    /// They lie only between the q-points that fit the supercell, where frequencies are interpolated.
    /// </summary>
    SmallSupercell,

    /// <summary>
    /// One lies at a q-point that fits the supercell, so the forces themselves say that the structure is no minimum.
    /// </summary>
    Unstable,
}

namespace Phonoplan.Anharmonic.Kernels;

/// <summary>The three ways in which a phonon of frequency ν meets two others.</summary>
internal enum Channel : byte
{
    /// <summary>δ(ν − ν₁ − ν₂).</summary>
    Decay,

    /// <summary>δ(ν + ν₁ − ν₂).</summary>
    AbsorbFirst,

    /// <summary>δ(ν − ν₁ + ν₂).</summary>
    AbsorbSecond,
}

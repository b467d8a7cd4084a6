namespace Phonoplan.Anharmonic;

/// <summary>The two classes of three-phonon process.</summary>
[Flags]
public enum Processes
{
    /// <summary>Class 1: the phonon merges with another, ν + ν₁ = ν₂.</summary>
    Absorption = 1,

    /// <summary>Class 2: the phonon splits, ν = ν₁ + ν₂.</summary>
    Decay = 2,

    /// <summary>Both classes.</summary>
    All = Absorption | Decay,
}

namespace Phonoplan.ForceConstants;

/// <summary>How systematic displacements are chosen. The defaults are phonopy's.</summary>
/// <param name="Amplitude">The length of each displacement, in Å.</param>
/// <param name="PlusMinus">When the opposite displacement is added.</param>
/// <param name="Diagonal">
/// Whether directions such as a + b may be used, when that needs fewer supercells than the axes do.
/// </param>
/// <param name="Trigonal">Whether the two images of a displacement about a threefold axis are listed too.</param>
public sealed record DisplacementOptions(
    double Amplitude = 0.01,
    PlusMinus PlusMinus = PlusMinus.Auto,
    bool Diagonal = true,
    bool Trigonal = false
);

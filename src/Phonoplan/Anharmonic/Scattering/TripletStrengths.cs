namespace Phonoplan.Anharmonic;

/// <summary>The strengths of the three-phonon processes of one q-point, on the triplets that symmetry leaves.</summary>
/// <param name="Points">The numbers of the mesh points q₁ and q₂ of each triplet.</param>
/// <param name="Weights">How many triplets each stands for.</param>
/// <param name="Values">
/// |Φ|²[triplet, band of q₀, band of q₁, band of q₂] in eV², averaged over degenerate modes.
/// </param>
public sealed record TripletStrengths(
    ImmutableArray<(int First, int Second)> Points,
    ImmutableArray<int> Weights,
    ImmutableArray<double> Values
);

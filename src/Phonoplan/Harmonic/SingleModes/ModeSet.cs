using System.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>A set of degenerate modes, and how it transforms.</summary>
/// <param name="FirstBand">The lowest of its bands, counted from 0.</param>
/// <param name="Dimension">The number of its bands.</param>
/// <param name="Frequency">The frequency of the lowest, in THz.</param>
/// <param name="Matrices">
/// For each operation, the matrix ⟨e_a|Γ(g)|e_b⟩ among the set's eigenvectors, row by row.
/// </param>
/// <param name="Characters">The traces of those matrices.</param>
/// <param name="Content">
/// At Γ, the Mulliken labels of the irreducible representations in the set. Empty at other points, and when the set is
/// not closed under the group because the tolerance is too small or the force constants lack the symmetry.
/// </param>
public sealed record ModeSet(
    int FirstBand,
    int Dimension,
    double Frequency,
    ImmutableArray<ImmutableArray<Complex>> Matrices,
    ImmutableArray<Complex> Characters,
    ImmutableArray<string> Content
)
{
    // The squared elements of a unitary matrix sum to its dimension. Noise takes off far less than a missing partner.
    private const double MostLeak = 0.02;

    /// <summary>The Mulliken label, such as "T1u", if the set is one irreducible representation at Γ.</summary>
    public string? Label => Content.Length == 1 ? Content[0] : null;

    /// <summary>
    /// Whether every operation keeps the set within itself, so that its matrices are unitary and form a representation.
    /// </summary>
    public bool IsClosed =>
        Matrices.All(matrix => matrix.Sum(element => element.Magnitude * element.Magnitude) > Dimension - MostLeak);
}

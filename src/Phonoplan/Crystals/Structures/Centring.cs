using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>
/// The primitive matrices of the centred lattices, (a_p b_p c_p) = (a b c) M, as phonopy and spglib define them.
/// </summary>
public static class Centring
{
    /// <summary>
    /// The matrix for P, F, I, A, C or R (obverse, hexagonal axes), in either letter case; null for any other letter.
    /// </summary>
    public static Mat3? PrimitiveMatrix(char letter) =>
        char.ToUpperInvariant(letter) switch
        {
            'P' => Mat3.Identity,
            'F' => 0.5 * Mat3.From([0, 1, 1, 1, 0, 1, 1, 1, 0]),
            'I' => 0.5 * Mat3.From([-1, 1, 1, 1, -1, 1, 1, 1, -1]),
            'A' => 0.5 * Mat3.From([2, 0, 0, 0, 1, -1, 0, 1, 1]),
            'C' => 0.5 * Mat3.From([1, 1, 0, -1, 1, 0, 0, 0, 2]),
            'R' => 1.0 / 3 * Mat3.From([2, -1, -1, 1, 1, -2, 1, 1, 1]),
            _ => null,
        };
}

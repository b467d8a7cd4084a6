using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>The geometry of rotations given in a lattice basis.</summary>
internal static class Rotations
{
    /// <summary>The rotation itself, or its product with the inversion if it is improper.</summary>
    public static IntMat3 Proper(IntMat3 rotation) => rotation.Determinant * rotation;

    /// <summary>
    /// The order n of the proper part, from its trace 1 + 2 cos(2π/n); 0 if it is not crystallographic.
    /// </summary>
    public static int Fold(IntMat3 rotation) =>
        Proper(rotation).Trace switch
        {
            3 => 1,
            -1 => 2,
            0 => 3,
            1 => 4,
            2 => 6,
            _ => 0,
        };

    /// <summary>
    /// The sum of the powers of the proper part. It takes every vector onto the axis, and those normal to the axis to
    /// zero.
    /// </summary>
    public static IntMat3 OntoAxis(IntMat3 rotation)
    {
        IntMat3 proper = Proper(rotation);
        IntMat3 sum = IntMat3.Identity;
        for (var power = proper; power != IntMat3.Identity; power *= proper)
            sum += power;
        return sum;
    }

    /// <summary>The same rotation in the basis whose vectors are the given columns.</summary>
    public static IntMat3 InBasis(IntMat3 rotation, Mat3 columns) => (columns.Inverse() * rotation * columns).Round();

    /// <summary>The matrix with the given columns.</summary>
    public static IntMat3 Columns(Int3 a, Int3 b, Int3 c) => new IntMat3(a, b, c).Transpose();
}

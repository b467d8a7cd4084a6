using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>Lattices spanned by integer vectors.</summary>
internal static class IntegerLattices
{
    /// <summary>A triangular basis, as columns, of the three-dimensional lattice that some vectors span.</summary>
    public static IntMat3 Basis(IEnumerable<Int3> spanning)
    {
        var basis = new Int3[3];
        foreach (var vector in spanning)
        {
            var rest = vector;
            for (int axis = 0; axis < 3; axis++)
            {
                // Euclid's algorithm on this component leaves the greatest common divisor in the basis, and zero in the
                // rest.
                while (rest[axis] != 0)
                {
                    int quotient = basis[axis][axis] / rest[axis];
                    var remainder = Shorten(basis[axis] - quotient * rest, basis, axis);
                    basis[axis] = rest;
                    rest = remainder;
                }
            }
        }

        return new IntMat3(basis[0], basis[1], basis[2]).Transpose();
    }

    // Keeps the later components small, so that Euclid's algorithm does not overflow.
    private static Int3 Shorten(Int3 vector, Int3[] basis, int axis)
    {
        for (int later = axis + 1; later < 3; later++)
        {
            if (basis[later][later] != 0)
                vector -= vector[later] / basis[later][later] * basis[later];
        }
        return vector;
    }
}

using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>The translations and rotations of a geometry.</summary>
internal static class RigidMotion
{
    // In Å, as a root mean square by mass. Rounding and relaxation leave a straight molecule this far from its axis.
    private const double OnAxis = 2e-3;

    /// <summary>The direction of the line on which all atoms lie, or null if there is none.</summary>
    public static Vec3? LineOf(Geometry geometry)
    {
        var (moments, axes) = PrincipalAxes(geometry);
        return IsZero(moments[0], geometry) ? Vec3.From(axes.Row(0)) : null;
    }

    /// <summary>D becomes P D P, where P = 1 − RᵀR removes the rigid motions R.</summary>
    public static void ProjectOut(DenseView dynamical, Geometry geometry, SumRule rule)
    {
        if (rule == SumRule.None)
            return;
        var rigid = Basis(geometry, rule);
        Dense.AddProduct(-1, rigid.T, Dense.Multiply(rigid, dynamical), dynamical);
        Dense.AddProduct(-1, Dense.Multiply(dynamical, rigid.T), rigid, dynamical);
    }

    private static bool IsZero(double moment, Geometry geometry) =>
        moment <= OnAxis * OnAxis * geometry.Atoms.Sum(atom => atom.Mass);

    // The rising moments of inertia, in amu·Å², and their axes as rows.
    private static (double[] Moments, DenseView Axes) PrincipalAxes(Geometry geometry)
    {
        var centre = geometry.CentreOfMass(geometry.Positions);
        var inertia = default(Mat3);
        foreach (var atom in geometry.Atoms)
        {
            var arm = atom.Position - centre;
            inertia += atom.Mass * (arm.Dot(arm) * Mat3.Identity - Mat3.Outer(arm, arm));
        }

        return Dense.Eigen(new(inertia.ToArray(), 3, 3));
    }

    // Mass-weighted, one a row. Rotations about the principal axes through the centre of mass are orthogonal to each
    // other and to the translations.
    private static DenseView Basis(Geometry geometry, SumRule rule)
    {
        var centre = geometry.CentreOfMass(geometry.Positions);
        var (moments, axes) = PrincipalAxes(geometry);
        var basis = DenseView.Zeros((int)rule, 3 * geometry.Count);
        for (int row = 0; row < basis.Rows; row++)
        {
            // Three translations, and then the rotations from the largest moment down.
            bool isRotation = row >= 3;
            int axis = isRotation ? 5 - row : row;
            double norm = isRotation ? moments[axis] : geometry.Atoms.Sum(atom => atom.Mass);
            if (isRotation && IsZero(norm, geometry))
                throw new RefusalException(
                    $"the atoms lie on a line, so they do not have {basis.Rows - 3} rotations.",
                    "use the sum rule lin for a linear molecule, and crystal for one atom."
                );
            foreach (var (i, atom) in geometry.Atoms.Index())
            {
                var motion = isRotation ? Vec3.From(axes.Row(axis)).Cross(atom.Position - centre) : Vec3.Unit(axis);
                (basis[row, 3 * i], basis[row, 3 * i + 1], basis[row, 3 * i + 2]) =
                    Math.Sqrt(atom.Mass / norm) * motion;
            }
        }

        return basis;
    }
}

using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The stars that a mesh would have, had rounding not hidden some symmetry of its cell.</summary>
/// <remarks>
/// Degenerate modes are separated into branches along one fixed direction, so their velocities depend on which point
/// stands for a star. A mesh with less symmetry has more such points, and would give another κ. It therefore takes
/// its velocities from the points that the exact cell has, and turns them.
/// </remarks>
internal sealed class HiddenSymmetry(ReducedGrid exact)
{
    private readonly ZoneGrid grid = new(exact);

    /// <summary>
    /// The q that stands for the star of a point, and the Cartesian rotation from there to the point.
    /// </summary>
    public (Vec3 Q, Mat3 Rotation) Source(GridPoint point)
    {
        int index = grid.IndexOf(point.Address);
        return (grid.Q(grid.Irreducible[grid.ClassOf(index)]), grid.CartesianRotations[grid.RotationTo(index)]);
    }

    /// <summary>
    /// The mean of a tensor over the rotations that keep a point, which exchange its degenerate branches.
    /// </summary>
    public Mat3 Average(GridPoint point, Mat3 tensor)
    {
        var group = grid.LittleGroup(grid.IndexOf(point.Address));
        var sum = default(Mat3);
        foreach (int r in group)
            sum += grid.CartesianRotations[r] * tensor * grid.CartesianRotations[r].Transpose();
        return 1.0 / group.Count * sum;
    }
}

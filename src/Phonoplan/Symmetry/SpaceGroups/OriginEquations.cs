using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>
/// The congruences (1 − W) p ≡ Δw (mod 1) for the shift of origin p that changes each operation's translation by its
/// Δw.
/// </summary>
internal sealed class OriginEquations
{
    // Congruences that contradict one another do so by a twelfth or more.
    private const double Contradiction = 1e-4;

    private readonly List<Int3> rows = [];
    private readonly List<double> sides = [];

    public void Add(IntMat3 rotation, Vec3 change)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            rows.Add(Int3.Unit(axis) - rotation[axis]);
            sides.Add(change[axis]);
        }
    }

    /// <summary>
    /// All solutions modulo the lattice and any polar directions; none if the congruences contradict one another.
    /// </summary>
    /// <remarks>
    /// Integer row operations keep congruences true. They bring the system to echelon form, which is solved from the
    /// bottom up.
    /// </remarks>
    public List<Vec3> Solve()
    {
        var pivotAxes = new List<int>();
        for (int axis = 0; axis < 3; axis++)
        {
            int top = pivotAxes.Count;
            for (int row = top + 1; row < rows.Count; row++)
            {
                while (rows[row][axis] != 0)
                {
                    int times = rows[top][axis] / rows[row][axis];
                    (rows[top], rows[row]) = (rows[row], rows[top] - times * rows[row]);
                    (sides[top], sides[row]) = (sides[row], sides[top] - times * sides[row]);
                }
            }

            if (rows[top][axis] != 0)
                pivotAxes.Add(axis);
        }

        // Least-squares translations obey the group law exactly, so only rounding separates a true match from a whole
        // number.
        for (int row = pivotAxes.Count; row < rows.Count; row++)
        {
            if (Math.Abs(sides[row] - Math.Round(sides[row])) > Contradiction)
                return [];
        }

        List<Vec3> solutions = [default];
        for (int row = pivotAxes.Count - 1; row >= 0; row--)
        {
            int axis = pivotAxes[row];
            var extended = new List<Vec3>();
            foreach (var partial in solutions)
            {
                // A pivot p leaves |p| solutions in a period.
                int pivot = rows[row][axis];
                for (int k = 0; k < Math.Abs(pivot); k++)
                    extended.Add(partial + (sides[row] + k - partial.Dot(rows[row])) / pivot * Vec3.Unit(axis));
            }

            solutions = extended;
        }

        return solutions;
    }
}

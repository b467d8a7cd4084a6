using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Potentials;

/// <summary>Minimises the energy over the atomic positions, at a fixed lattice and within the space group.</summary>
/// <remarks>
/// L-BFGS on the symmetrised forces. No atom moves more than 0.02 Å in a step, and a step that overshoots is halved, so
/// the search stays in the nearest minimum. A learned potential often has deep false ones farther off.
/// </remarks>
public static class Relaxation
{
    // In Å: the most that an atom moves in one step, and in all.
    private const double LongestStep = 0.02;
    private const double FarthestMove = 1;

    // In eV/Å². The first sets the first step; under the second, a step has found no curvature.
    private const double TypicalStiffness = 20;
    private const double LeastStiffness = 1e-4;

    private const int MostSteps = 1000;
    private const int MostHalvings = 20;

    // The earlier steps from which the curvature is estimated.
    private const int Remembered = 30;

    /// <summary>
    /// Relaxes the crystal of <paramref name="symmetry"/> until no force exceeds a tolerance, in eV/Å.
    /// </summary>
    /// <exception cref="RefusalException">No minimum is found within 1 Å and 1000 steps.</exception>
    public static RelaxedCrystal Relax(IForceModel model, CrystalSymmetry symmetry, double forceTolerance = 1e-6)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(forceTolerance);
        var crystal = symmetry.Crystal;
        Vec3[] ForcesAt(Vec3[] displacements) =>
            Symmetrise(model.Evaluate(crystal.Displace(displacements)).Forces, symmetry);
        Vec3[] moved = new Vec3[crystal.Count];
        Vec3[] forces = ForcesAt(moved);
        var history = new List<(Vec3[] Step, Vec3[] Drop)>();
        for (int steps = 0; steps < MostSteps && Longest(moved) < FarthestMove; steps++)
        {
            if (Longest(forces) <= forceTolerance)
                return new(crystal.Displace(moved), [.. moved], steps);
            var step = Symmetrise(NewtonStep(forces, history), symmetry);
            step = Scale(Math.Min(1, LongestStep / Longest(step)), step);
            var next = ForcesAt(Add(moved, 1, step));

            // By the trapezium rule, the energy has risen if the force along the step has more than reversed.
            for (int halvings = 0; halvings < MostHalvings && Dot(forces, step) + Dot(next, step) < 0; halvings++)
            {
                step = Scale(0.5, step);
                next = ForcesAt(Add(moved, 1, step));
            }

            // Where the energy is concave, a made-up history sends the next step downhill at full stride.
            var drop = Add(forces, -1, next);
            if (Dot(step, drop) > LeastStiffness * Dot(step, step))
                history = [.. history.TakeLast(Remembered), (step, drop)];
            else
                history = [(step, Scale(Longest(next) / LongestStep, step))];
            moved = Add(moved, 1, step);
            forces = next;
        }

        throw new RefusalException(
            FormattableString.Invariant($"relaxation found no minimum nearby: an atom has moved {Longest(moved):F2} Å ")
                + FormattableString.Invariant($"and a force of {Longest(forces):G2} eV/Å remains."),
            "relax the cell with the calculator first, or train on larger displacements."
        );
    }

    /// <summary>
    /// The inverse Hessian times the forces, by the two-loop recursion (Nocedal, Math. Comp. 35, 773, 1980).
    /// </summary>
    private static Vec3[] NewtonStep(Vec3[] forces, List<(Vec3[] Step, Vec3[] Drop)> history)
    {
        var result = forces;
        var shares = new double[history.Count];
        for (int i = history.Count - 1; i >= 0; i--)
        {
            shares[i] = Dot(history[i].Step, result) / Dot(history[i].Step, history[i].Drop);
            result = Add(result, -shares[i], history[i].Drop);
        }

        double compliance = history is [.., var last]
            ? Dot(last.Step, last.Drop) / Dot(last.Drop, last.Drop)
            : 1 / TypicalStiffness;
        result = Scale(compliance, result);
        foreach (var (i, (step, drop)) in history.Index())
            result = Add(result, shares[i] - Dot(drop, result) / Dot(step, drop), step);
        return result;
    }

    /// <summary>
    /// The part of a vector field that the space group leaves alone and that does not shift the whole crystal.
    /// </summary>
    private static Vec3[] Symmetrise(IReadOnlyList<Vec3> field, CrystalSymmetry symmetry)
    {
        var mean = new Vec3[field.Count];
        for (int operation = 0; operation < symmetry.Operations.Length; operation++)
        for (int atom = 0; atom < mean.Length; atom++)
            mean[symmetry.Image(operation, atom)] +=
                symmetry.CartesianRotation(operation) * field[atom] / symmetry.Operations.Length;
        var drift = mean.Aggregate((sum, v) => sum + v) / mean.Length;
        return [.. mean.Select(v => v - drift)];
    }

    private static Vec3[] Add(Vec3[] a, double factor, Vec3[] b) => [.. a.Zip(b, (u, v) => u + factor * v)];

    private static Vec3[] Scale(double factor, Vec3[] a) => [.. a.Select(u => factor * u)];

    private static double Dot(Vec3[] a, Vec3[] b) => a.Zip(b, (u, v) => u.Dot(v)).Sum();

    private static double Longest(Vec3[] a) => a.Max(u => u.Length);
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Potentials;

/// <summary>A crystal at rest.</summary>
/// <param name="Crystal">The relaxed crystal.</param>
/// <param name="Displacements">How far each atom moved, in Å. They sum to zero.</param>
/// <param name="Steps">The number of steps; 0 if symmetry, or the forces, left nothing to relax.</param>
public sealed record RelaxedCrystal(Crystal Crystal, ImmutableArray<Vec3> Displacements, int Steps);

/// <summary>Minimises the energy over the atomic positions, at a fixed lattice and within the space group.</summary>
/// <remarks>L-BFGS on the symmetrised forces. No atom moves more than 0.02 Å in a step, and a step that overshoots is halved,
/// so the search stays in the nearest minimum. A learned potential often has deep false ones farther off.</remarks>
public static class Relaxation
{
    private const double LongestStep = 0.02,
        FarthestMove = 1,
        TypicalStiffness = 20,
        LeastStiffness = 1e-4;
    private const int MostSteps = 1000,
        Remembered = 30;

    /// <summary>Relaxes the crystal of <paramref name="symmetry"/> until no force exceeds a tolerance, in eV/Å.</summary>
    /// <exception cref="RefusalException">No minimum is found within 1 Å and 1000 steps.</exception>
    public static RelaxedCrystal Relax(IForceModel model, CrystalSymmetry symmetry, double forceTolerance = 1e-6)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(forceTolerance);
        var crystal = symmetry.Crystal;
        Vec3[] ForcesAt(Vec3[] displacements) =>
            Symmetrise(model.Evaluate(crystal.Displace(displacements)).Forces, symmetry);
        Vec3[] moved = new Vec3[crystal.Count],
            forces = ForcesAt(moved);
        var history = new List<(Vec3[] Step, Vec3[] Drop)>();
        for (int steps = 0; steps < MostSteps && Longest(moved) < FarthestMove; steps++)
        {
            if (Longest(forces) <= forceTolerance)
                return new(crystal.Displace(moved), [.. moved], steps);
            var step = Symmetrise(NewtonStep(forces, history), symmetry);
            step = Scale(Math.Min(1, LongestStep / Longest(step)), step);
            var next = ForcesAt(Add(moved, 1, step));
            // By the trapezium rule, the energy has risen if the force along the step has more than reversed.
            for (int halvings = 0; halvings < 20 && Dot(forces, step) + Dot(next, step) < 0; halvings++)
                next = ForcesAt(Add(moved, 1, step = Scale(0.5, step)));

            var drop = Add(forces, -1, next);
            if (Dot(step, drop) > LeastStiffness * Dot(step, step))
                history = [.. history.TakeLast(Remembered), (step, drop)];
            else
                history = [(step, Scale(Longest(next) / LongestStep, step))]; // Concave: go on downhill at full stride.
            (moved, forces) = (Add(moved, 1, step), next);
        }
        throw new RefusalException(
            FormattableString.Invariant(
                $"relaxation found no minimum nearby: an atom has moved {Longest(moved):F2} Å and a force of {Longest(forces):G2} eV/Å remains."
            ),
            "relax the cell with the calculator first, or train on larger displacements."
        );
    }

    /// <summary>The inverse Hessian times the forces, by the two-loop recursion (Nocedal, Math. Comp. 35, 773, 1980).</summary>
    private static Vec3[] NewtonStep(Vec3[] forces, List<(Vec3[] Step, Vec3[] Drop)> history)
    {
        var (result, shares) = (forces, new double[history.Count]);
        for (int i = history.Count - 1; i >= 0; i--)
        {
            shares[i] = Dot(history[i].Step, result) / Dot(history[i].Step, history[i].Drop);
            result = Add(result, -shares[i], history[i].Drop);
        }
        result = Scale(
            history is [.., var (step, drop)] ? Dot(step, drop) / Dot(drop, drop) : 1 / TypicalStiffness,
            result
        );
        for (int i = 0; i < history.Count; i++)
            result = Add(
                result,
                shares[i] - Dot(history[i].Drop, result) / Dot(history[i].Step, history[i].Drop),
                history[i].Step
            );
        return result;
    }

    /// <summary>The part of a vector field that the space group leaves alone and that does not shift the whole crystal.</summary>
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

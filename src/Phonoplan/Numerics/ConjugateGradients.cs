using System.Runtime.CompilerServices;

namespace Phonoplan.Numerics;

/// <summary>Conjugate gradients for A x = b, where A is symmetric and is known only by its action.</summary>
/// <remarks>
/// The iteration starts from x = 0, so that without a preconditioner a singular A gives the shortest solution.
/// Its sums run in the order of the elements, so they do not depend on the width of the machine's vectors.
/// </remarks>
/// <param name="apply">Gives A times a vector. It may return the same array each time.</param>
/// <param name="mostSteps">The number of steps after which to give up.</param>
internal sealed class ConjugateGradients(Func<double[], double[]> apply, int mostSteps)
{
    /// <summary>Writes M⁻¹ times its first argument to its second, where M is a simple likeness of A.</summary>
    public Action<double[], double[]>? Precondition { get; init; }

    /// <summary>Whether to carry on along a direction in which A is negative, rather than give up.</summary>
    public bool AllowsNegativeCurvature { get; init; }

    /// <summary>Iterates until a state is accepted, or no further step can be taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (State Last, bool Converged) Solve(double[] b, Func<State, bool> isAccepted)
    {
        double[] residual = [.. b];
        double[] relaxed = Precondition is null ? residual : new double[b.Length];
        double squared = Relax(residual, relaxed);
        double[] direction = [.. relaxed];
        var state = new State(new double[b.Length], Steps: 0, squared, squared, IsPositive: true);
        while (!isAccepted(state))
        {
            double[] image = apply(direction);
            double curvature = 0;
            for (int n = 0; n < direction.Length; n++)
                curvature += direction[n] * image[n];
            double step = state.SquaredResidual / curvature;
            bool canStep = double.IsFinite(step) && (step > 0 || AllowsNegativeCurvature);
            if (!canStep || state.Steps == mostSteps)
                return (state, false);

            RealVectors.Combine(state.Solution, step, direction, state.Solution);
            RealVectors.Combine(residual, -step, image, residual);
            squared = Relax(residual, relaxed);
            RealVectors.Combine(relaxed, squared / state.SquaredResidual, direction, direction);
            state = state with
            {
                Steps = state.Steps + 1,
                SquaredResidual = squared,
                IsPositive = state.IsPositive && curvature > 0,
            };
        }

        return (state, true);
    }

    /// <summary>Finds M⁻¹ r, and returns r·M⁻¹ r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Relax(double[] residual, double[] relaxed)
    {
        Precondition?.Invoke(residual, relaxed);
        double squared = 0;
        for (int n = 0; n < residual.Length; n++)
            squared += residual[n] * relaxed[n];
        return squared;
    }

    /// <summary>How far the iteration has come.</summary>
    /// <param name="Solution">The present x. The next step overwrites it.</param>
    /// <param name="Steps">The steps taken.</param>
    /// <param name="SquaredResidual">r·M⁻¹ r, where r = b − A x.</param>
    /// <param name="FirstSquaredResidual">The same before the first step.</param>
    /// <param name="IsPositive">Whether A was positive along every step.</param>
    public readonly record struct State(
        double[] Solution,
        int Steps,
        double SquaredResidual,
        double FirstSquaredResidual,
        bool IsPositive
    );
}

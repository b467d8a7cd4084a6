using MathNet.Numerics.LinearAlgebra;

namespace Phonoplan.Volume;

/// <summary>An energy as a function of volume, described by its minimum.</summary>
/// <param name="Form">The formula.</param>
/// <param name="Energy">E₀, in eV.</param>
/// <param name="BulkModulus">B₀, in GPa.</param>
/// <param name="PressureDerivative">B′ = ∂B/∂P.</param>
/// <param name="Volume">V₀, in Å³.</param>
public sealed record EquationOfState(
    EosForm Form,
    double Energy,
    double BulkModulus,
    double PressureDerivative,
    double Volume
)
{
    private const int MostIterations = 500;

    // B′ of most solids, from which the fit starts.
    private const double UsualPressureDerivative = 4;

    // These three are shares of a parameter's size. The first is the step of the central differences.
    private const double DifferenceStep = 1e-4;

    // A step this small changes no printed digit.
    private const double SettledStep = 1e-8;

    // Below this, rounding decides whether a step lowers the misfit, so it is taken untested.
    private const double TrustedStep = 1e-5;

    /// <summary>The least-squares fit to energies (eV) at four or more volumes (Å³).</summary>
    /// <exception cref="RefusalException">
    /// There are too few volumes, or the energies have no minimum that the form can describe.
    /// </exception>
    public static EquationOfState Fit(EosForm form, IReadOnlyList<double> volumes, IReadOnlyList<double> energies)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(energies.Count, volumes.Count);
        if (!volumes.All(volume => volume > 0))
            throw new RefusalException("an equation of state needs positive volumes.", "check the list of volumes.");
        int different = volumes.Distinct().Count();
        if (different < 4)
            throw new RefusalException(
                $"an equation of state needs four or more different volumes, and there are {different}.",
                "add volumes on both sides of the minimum."
            );

        Numerics.Workers.BindMathNet();

        // Total energies can be huge, and only their differences shape the curve.
        double zero = energies.Min();
        double middle = volumes.Average();
        double[] rises = [.. energies.Select(energy => energy - zero)];
        double[] parabola = MathNet.Numerics.Fit.Polynomial([.. volumes.Select(v => v - middle)], rises, 2);
        EquationOfState At(Vector<double> p) => new(form, p[0], p[1], p[2], p[3]);
        Vector<double> Misfit(Vector<double> p) =>
            Vector<double>.Build.Dense(rises.Length, i => At(p).EnergyAt(volumes[i]) - rises[i]);
        Vector<double>? best = null;
        if (parabola[2] > 0)
        {
            double vertex = Math.Clamp(middle - parabola[1] / (2 * parabola[2]), volumes.Min(), volumes.Max());
            double modulus = 2 * parabola[2] * vertex * Units.GigapascalPerEvPerCubicAngstrom; // B = V ∂²E/∂V²
            best = Minimise(Misfit, Vector<double>.Build.Dense([0, modulus, UsualPressureDerivative, vertex]));
        }

        if (best is null || At(best) is not { BulkModulus: > 0, Volume: > 0 } state)
            throw new RefusalException(
                "the energies have no minimum near these volumes.",
                "check that each belongs to its volume, and add volumes on the side where they fall."
            );
        return state with { Energy = state.Energy + zero };
    }

    /// <summary>E(V) in eV, at a volume in Å³.</summary>
    public double EnergyAt(double volume)
    {
        double ratio = volume / Volume;
        double slope = PressureDerivative;
        double xi = 1.5 * (slope - 1);
        double y = xi * (1 - Math.Cbrt(ratio));
        double f = Math.Pow(ratio, -2.0 / 3) - 1;
        double shape = Form switch
        {
            EosForm.Vinet => 9 / (xi * xi) * (1 + (y - 1) * Math.Exp(y)),
            EosForm.BirchMurnaghan => 9.0 / 16 * f * f * ((slope - 4) * f + 2),
            _ => ratio / slope * (Math.Pow(ratio, -slope) / (slope - 1) + 1) - 1 / (slope - 1),
        };
        return Energy + BulkModulus / Units.GigapascalPerEvPerCubicAngstrom * Volume * shape;
    }

    // Gauss-Newton, run until the parameters stand still: C_P is a second difference of E₀, so a tolerance on the
    // misfit would not do.
    private static Vector<double>? Minimise(Func<Vector<double>, Vector<double>> misfit, Vector<double> p)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            var now = misfit(p);
            var sizes = p.Map(x => Math.Max(Math.Abs(x), 1));
            Vector<double> Derivative(int k)
            {
                var h = Vector<double>.Build.Dense(p.Count, i => i == k ? DifferenceStep * sizes[k] : 0);
                return (misfit(p + h) - misfit(p - h)) / (2 * DifferenceStep);
            }

            var jacobian = Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, p.Count).Select(Derivative));
            var step = -jacobian.QR().Solve(now);
            Vector<double> Stepped() => p + step.PointwiseMultiply(sizes);
            if (!step.All(double.IsFinite))
                return null;
            if (step.InfinityNorm() < SettledStep)
                return Stepped();
            while (step.InfinityNorm() > TrustedStep && !(misfit(Stepped()).L2Norm() <= now.L2Norm()))
                step /= 2;
            p = Stepped();
        }

        return null;
    }
}

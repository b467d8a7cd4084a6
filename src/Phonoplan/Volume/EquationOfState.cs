using MathNet.Numerics.LinearAlgebra;

namespace Phonoplan.Volume;

/// <summary>The forms of E(V).</summary>
public enum EosForm
{
    /// <summary>E₀ + (9B₀V₀/ξ²) [1 + (ξ(1 − x) − 1) e^(ξ(1 − x))], with x = (V/V₀)^⅓ and ξ = 3(B′ − 1)/2.</summary>
    Vinet,

    /// <summary>Third order: E₀ + (9B₀V₀/16) f² [(B′ − 4) f + 2], with f = (V₀/V)^⅔ − 1.</summary>
    BirchMurnaghan,

    /// <summary>E₀ + (B₀V/B′) [(V₀/V)^B′/(B′ − 1) + 1] − B₀V₀/(B′ − 1).</summary>
    Murnaghan,
}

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

    /// <summary>The least-squares fit to energies (eV) at four or more volumes (Å³).</summary>
    /// <exception cref="RefusalException">There are too few volumes, or the energies have no minimum that the form can describe.</exception>
    public static EquationOfState Fit(EosForm form, IReadOnlyList<double> volumes, IReadOnlyList<double> energies)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(energies.Count, volumes.Count);
        if (volumes.Distinct().Count() < 4 || !volumes.All(volume => volume > 0))
            throw new RefusalException(
                $"an equation of state needs four or more different positive volumes, and there are {volumes.Count}.",
                "add volumes on both sides of the minimum."
            );

        Numerics.Workers.BindMathNet();

        // Total energies can be huge, and only their differences shape the curve.
        double zero = energies.Min(),
            middle = volumes.Average();
        double[] rises = [.. energies.Select(energy => energy - zero)],
            parabola = MathNet.Numerics.Fit.Polynomial([.. volumes.Select(v => v - middle)], rises, 2);
        EquationOfState At(Vector<double> p) => new(form, p[0], p[1], p[2], p[3]);
        Vector<double> Misfit(Vector<double> p) =>
            Vector<double>.Build.Dense(rises.Length, i => At(p).EnergyAt(volumes[i]) - rises[i]);
        double guess = Math.Clamp(middle - parabola[1] / (2 * parabola[2]), volumes.Min(), volumes.Max());
        var best =
            parabola[2] > 0
                ? Minimise(
                    Misfit,
                    Vector<double>.Build.Dense([
                        0,
                        2 * parabola[2] * guess * Units.GigapascalPerEvPerCubicAngstrom,
                        4,
                        guess,
                    ])
                )
                : null;
        return best is not null && best[1] > 0 && best[3] > 0
            ? At(best) with
            {
                Energy = best[0] + zero,
            }
            : throw new RefusalException(
                "the energies have no minimum near these volumes.",
                "check that each belongs to its volume, and add volumes on the side where they fall."
            );
    }

    /// <summary>E(V) in eV, at a volume in Å³.</summary>
    public double EnergyAt(double volume)
    {
        var (ratio, slope) = (volume / Volume, PressureDerivative);
        double xi = 1.5 * (slope - 1),
            y = xi * (1 - Math.Cbrt(ratio)),
            f = Math.Pow(ratio, -2.0 / 3) - 1;
        return Energy
            + BulkModulus
                / Units.GigapascalPerEvPerCubicAngstrom
                * Volume
                * Form switch
                {
                    EosForm.Vinet => 9 / (xi * xi) * (1 + (y - 1) * Math.Exp(y)),
                    EosForm.BirchMurnaghan => 9.0 / 16 * f * f * ((slope - 4) * f + 2),
                    _ => ratio / slope * (Math.Pow(ratio, -slope) / (slope - 1) + 1) - 1 / (slope - 1),
                };
    }

    // Gauss-Newton, run until the parameters stand still: C_P is a second difference of E₀, so a tolerance on the misfit would not do.
    private static Vector<double>? Minimise(Func<Vector<double>, Vector<double>> misfit, Vector<double> p)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            var (now, sizes) = (misfit(p), p.Map(x => Math.Max(Math.Abs(x), 1)));
            var jacobian = Matrix<double>.Build.DenseOfColumnVectors(
                Enumerable
                    .Range(0, p.Count)
                    .Select(k =>
                    {
                        var h = Vector<double>.Build.Dense(p.Count, i => i == k ? 1e-4 * sizes[k] : 0);
                        return (misfit(p + h) - misfit(p - h)) / 2e-4;
                    })
            );
            var step = -jacobian.QR().Solve(now);
            if (!step.All(double.IsFinite))
                return null;
            if (step.InfinityNorm() < 1e-8)
                return p + step.PointwiseMultiply(sizes);
            while (step.InfinityNorm() > 1e-5 && !(misfit(p + step.PointwiseMultiply(sizes)).L2Norm() <= now.L2Norm()))
                step /= 2;
            p += step.PointwiseMultiply(sizes);
        }

        return null;
    }
}

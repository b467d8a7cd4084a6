using MathNet.Numerics;
using static System.FormattableString;

namespace Phonoplan.Checks;

/// <summary>Finds a point that is off the equation of state.</summary>
/// <remarks>Birch and Murnaghan's curve is a cubic in V^(−2/3), so any data have a fit.</remarks>
internal static class EnergyCurve
{
    private const int Parameters = 4;

    // Of the depth of the curve. Vinet's and Murnaghan's curves stay within this of the cubic over ±15% of volume.
    private const double Scatter = 0.01;

    // A point is to blame if the fit is this many times better without it.
    private const double Improvement = 5;

    // In eV: tables are seldom given more finely.
    private const double Rounding = 1e-6;

    /// <summary>Judges energies in eV at volumes in Å³.</summary>
    /// <param name="what">The name of the energy.</param>
    /// <param name="volumes">The volumes, in any order.</param>
    /// <param name="energies">An energy for each.</param>
    /// <param name="nameOf">How the user knows a point, from its index.</param>
    public static Doubt? Of(string what, double[] volumes, double[] energies, Func<int, string> nameOf)
    {
        int count = volumes.Length;
        if (count <= Parameters || volumes.Distinct().Count() < count || !volumes.All(volume => volume > 0))
            return null;
        double mean = volumes.Average();
        double[] strains = Array.ConvertAll(volumes, volume => Math.Pow(volume / mean, -2.0 / 3) - 1);
        double[] rises = Array.ConvertAll(energies, energy => energy - energies[0]);

        // The depth is measured from a straight line, so that it means the same at any pressure.
        double[] bow = Misses(volumes, rises, degree: 1);
        double[] misses = Misses(strains, rises, Parameters - 1);
        double worst = misses.Max(Math.Abs);
        if (!(worst > Math.Max(Scatter * (bow.Max() - bow.Min()), Rounding)))
            return null;

        int suspect = Enumerable
            .Range(0, count)
            .MinBy(point => WorstOfOthers(Misses(strains, rises, Parameters - 1, point), point));
        double[] without = Misses(strains, rises, Parameters - 1, suspect);

        // With one point left out of five, every fit is exact and none can be blamed.
        if (count > Parameters + 1 && Improvement * WorstOfOthers(without, suspect) < worst)
            return new(
                Invariant($"the {what} of {nameOf(suspect)}, at {volumes[suspect]:G6} Å³, lies ")
                    + Invariant($"{Math.Abs(without[suspect]):G3} eV off the equation of state of the other points."),
                "Look for a typing error, or a calculation that is unconverged or in another state."
            );

        int furthest = Array.FindIndex(misses, miss => Math.Abs(miss) == worst);
        return new(
            Invariant($"the {what} scatters about the equation of state, by {worst:G3} eV at {nameOf(furthest)}."),
            "Check every point, use the same settings for all, and keep to a range of volumes with one phase."
        );
    }

    private static double WorstOfOthers(double[] misses, int leftOut) =>
        misses.Where((_, point) => point != leftOut).Max(Math.Abs);

    // The data less a polynomial, at every point. The fit may leave one of them out.
    private static double[] Misses(double[] x, double[] y, int degree, int leftOut = -1)
    {
        double[] Kept(double[] values) => [.. values.Where((_, point) => point != leftOut)];
        double[] coefficients = Fit.Polynomial(Kept(x), Kept(y), degree);
        return [.. x.Select((at, point) => y[point] - Polynomial.Evaluate(at, coefficients))];
    }
}

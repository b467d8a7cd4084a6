namespace Phonoplan.Harmonic;

/// <summary>Moments ⟨νⁿ⟩ of the density of states, in THzⁿ.</summary>
public static class PhononMoments
{
    // A smaller weight is the square of a rounding error in an eigenvector.
    private const double NoWeight = 1e-20;

    /// <summary>The mean of νⁿ over the modes in a window.</summary>
    /// <exception cref="RefusalException">The window holds no mode.</exception>
    public static double Total(PhononMesh mesh, int order, FrequencyWindow window = default)
    {
        window.RequireOpen();
        double sum = 0;
        double count = 0;
        foreach (var (start, modes) in mesh.Blocks())
        {
            for (int point = 0; point < modes.Count; point++)
            {
                foreach (double frequency in modes.Frequencies(point))
                {
                    if (!window.Contains(frequency))
                        continue;
                    sum += mesh.Points.Weight(start + point) * Math.Pow(frequency, order);
                    count += mesh.Points.Weight(start + point);
                }
            }
        }

        return Ratio(sum, count);
    }

    /// <summary>
    /// For each primitive atom, the moments of its densities projected on x, y and z, averaged as in phonopy.
    /// </summary>
    /// <exception cref="RefusalException">In the window some atom does not move along some axis.</exception>
    public static ImmutableArray<double> ByAtom(PhononMesh mesh, int order, FrequencyWindow window = default)
    {
        window.RequireOpen();
        var sums = new Polarisations(mesh).Average(2, (which, frequency) =>
            window.Contains(frequency) ? Math.Pow(frequency, which * order) : 0
        );
        return
        [
            .. sums[1].Zip(sums[0], (sum, count) => Enumerable.Range(0, 3).Average(a => Ratio(sum[a, a], count[a, a]))),
        ];
    }

    private static double Ratio(double sum, double count)
    {
        if (!(count > NoWeight))
            throw new RefusalException("the range of frequencies holds no mode to average.", "widen the range.");
        return sum / count;
    }
}

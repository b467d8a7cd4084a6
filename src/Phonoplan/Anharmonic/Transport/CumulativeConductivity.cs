using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>
/// The conductivity that modes carry up to each of some frequencies or mean free paths, by the linear tetrahedron
/// method.
/// </summary>
/// <param name="Limits">
/// The frequencies in THz, or the lengths in Å, at even steps of their value or of its logarithm.
/// </param>
/// <param name="Kappa">
/// The tensor from the modes below each limit, in W/(m·K). The last is the whole, without the coherence term.
/// </param>
public sealed record CumulativeConductivity(ImmutableArray<double> Limits, ImmutableArray<Mat3> Kappa)
{
    // Puts the last limit above the last mode, whatever the rounding of the steps.
    private const double Overshoot = 1e-9;

    /// <summary>Against frequency, from zero to the highest.</summary>
    public static CumulativeConductivity ByFrequency(ThermalConductivity result, int temperature, int samples = 100)
    {
        double[] frequencies = [.. result.Carriers.SelectMany(point => point.Linewidths.Frequencies)];
        var (limits, kappa) = Sum(result, temperature, frequencies, 0, samples);
        return new([.. limits], [.. kappa]);
    }

    /// <summary>
    /// Against the length of the mean free displacement, from the shortest to the longest that carries heat.
    /// </summary>
    public static CumulativeConductivity ByFreePath(ThermalConductivity result, int temperature, int samples = 100)
    {
        // Paths span decades, so their logarithm is what varies smoothly. Modes that stand still count as the shortest.
        const double Shortest = 0.1;
        var paths = result.BestFlow(temperature).FreePaths;
        double[] logarithms = [.. paths.Select(path => Math.Log(Math.Max(path.Length, Shortest)))];
        var (limits, kappa) = Sum(result, temperature, logarithms, logarithms.Min(), samples);
        return new([.. limits.Select(Math.Exp)], [.. kappa]);
    }

    private static (double[] Limits, Mat3[] Kappa) Sum(
        ThermalConductivity result,
        int temperature,
        double[] measure,
        double lowest,
        int samples
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(samples, 2);
        var mesh = result.Mesh;
        var shares = result.BestFlow(temperature).ModeKappa;
        var around = Tetrahedra.AroundPoint(mesh.Reduced.Grid);
        double step = (measure.Max() + Overshoot - lowest) / (samples - 1);
        double[] limits = [.. Enumerable.Range(0, samples).Select(s => lowest + s * step)];
        var below = new double[samples];
        var kappa = new Mat3[samples];
        foreach (var (p, point) in mesh.Points.Index())
        {
            int[] classes = Array.ConvertAll(around, offset =>
                mesh.Grid.ClassOf(mesh.Grid.IndexOf(point.Address + offset))
            );
            for (int band = 0; band < mesh.Bands; band++)
            {
                double At(int corner) => measure[classes[corner] * mesh.Bands + band];
                Array.Clear(below);
                for (int c = 0; c < classes.Length; c += 4)
                    AddShareBelow(new(At(c), At(c + 1), At(c + 2), At(c + 3)), limits, below);
                for (int s = 0; s < samples; s++)
                    kappa[s] += below[s] * shares[p * mesh.Bands + band];
            }
        }

        return (limits, kappa);
    }

    // A tetrahedron has a sixth of a point's volume, and a quarter of that belongs to its first corner.
    private static void AddShareBelow(Tetrahedron piece, double[] limits, double[] below)
    {
        Span<double> weights = stackalloc double[4];
        for (int s = 0; s < limits.Length; s++)
        {
            if (limits[s] <= piece.Lowest)
                continue;
            if (limits[s] < piece.Highest)
                piece.Step(limits[s], weights);
            else
                weights[0] = 0.25;
            below[s] += weights[0] / 6;
        }
    }
}

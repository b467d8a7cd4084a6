using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The conductivity that modes carry up to each of some frequencies or mean free paths, by the linear tetrahedron method.</summary>
/// <param name="Limits">The frequencies in THz, or the lengths in Å, at even steps of their value or of its logarithm.</param>
/// <param name="Kappa">The tensor from the modes below each limit, in W/(m·K). The last is the whole, without the coherence term.</param>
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

    /// <summary>Against the length of the mean free displacement, from the shortest to the longest that carries heat.</summary>
    public static CumulativeConductivity ByFreePath(ThermalConductivity result, int temperature, int samples = 100)
    {
        // Paths span decades, so their logarithm is what varies smoothly. Modes that stand still count as the shortest.
        const double Shortest = 0.1;
        double[] logarithms =
        [
            .. result.BestFlow(temperature).FreePaths.Select(path => Math.Log(Math.Max(path.Length, Shortest))),
        ];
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
        var (mesh, shares, around) = (
            result.Mesh,
            result.BestFlow(temperature).ModeKappa,
            Tetrahedra.AroundPoint(result.Mesh.Reduced.Grid)
        );
        double step = (measure.Max() + Overshoot - lowest) / (samples - 1);
        double[] limits = [.. Enumerable.Range(0, samples).Select(s => lowest + s * step)],
            below = new double[samples],
            weights = new double[4];
        var (kappa, corners) = (new Mat3[samples], new int[around.Length]);
        for (int mode = 0; mode < measure.Length; mode++)
        {
            var (p, band) = Math.DivRem(mode, mesh.Bands);
            if (band == 0)
                for (int c = 0; c < around.Length; c++)
                    corners[c] = mesh.Grid.ClassOf(mesh.Grid.IndexOf(mesh.Points[p].Address + around[c])) * mesh.Bands;
            Array.Clear(below);
            for (int c = 0; c < corners.Length; c += 4)
            {
                var piece = new Tetrahedron(
                    measure[corners[c] + band],
                    measure[corners[c + 1] + band],
                    measure[corners[c + 2] + band],
                    measure[corners[c + 3] + band]
                );
                for (int s = 0; s < samples; s++)
                {
                    if (limits[s] <= piece.Lowest)
                        continue;
                    if (limits[s] < piece.Highest)
                        piece.Step(limits[s], weights);
                    below[s] += (limits[s] < piece.Highest ? weights[0] : 0.25) / 6;
                }
            }

            for (int s = 0; s < samples; s++)
                kappa[s] += below[s] * shares[mode];
        }

        return (limits, kappa);
    }
}

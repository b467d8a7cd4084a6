using System.Runtime.InteropServices;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>What is known of the modes of one mesh point before the Boltzmann equation is solved.</summary>
/// <param name="Point">The point.</param>
/// <param name="Linewidths">Its frequencies and three-phonon linewidths.</param>
/// <param name="Velocities">The Cartesian group velocity of each band, in THz·Å.</param>
/// <param name="HeatCapacities">C[temperature, band], in eV/K; zero at or below the cutoff frequency.</param>
/// <param name="Isotope">Γ of each band from isotopes, in THz.</param>
/// <param name="Boundary">Γ of each band from boundaries, in THz.</param>
public sealed record HeatCarriers(
    GridPoint Point,
    Linewidths Linewidths,
    ImmutableArray<Vec3> Velocities,
    ImmutableArray<double> HeatCapacities,
    ImmutableArray<double> Isotope,
    ImmutableArray<double> Boundary
)
{
    /// <summary>The sum of all Γ of one band at one of the temperatures, in THz.</summary>
    public double TotalWidth(int temperature, int band) =>
        Linewidths[temperature, band] + Isotope[band] + Boundary[band];

    internal double HeatCapacity(int temperature, int band) => HeatCapacities[temperature * Velocities.Length + band];

    internal static HeatCarriers[] At(
        ScatteringMesh mesh,
        IReadOnlyList<GridPoint> points,
        IReadOnlyList<Linewidths> linewidths,
        TransportOptions options,
        CancellationToken cancellation = default
    )
    {
        var velocities = VelocitiesAt(mesh, points);
        var carriers = new HeatCarriers[points.Count];
        Workers.For(carriers.Length, p =>
        {
            cancellation.ThrowIfCancellationRequested();
            var widths = linewidths[p];
            ImmutableArray<double> none = [.. new double[mesh.Bands]];
            var boundary = options.BoundaryMicrometres is { } length
                ? ImmutableArray.CreateRange(velocities[p], ElasticScattering.Boundary, length)
                : none;
            var isotope = options.MassVariances is { } variances
                ? ElasticScattering.Isotope(mesh, points[p].Q, variances, widths.Conditions.Broadening)
                : none;
            carriers[p] = new(points[p], widths, velocities[p], CapacitiesOf(mesh, widths), isotope, boundary);
        });
        return carriers;
    }

    private static ImmutableArray<Vec3>[] VelocitiesAt(ScatteringMesh mesh, IReadOnlyList<GridPoint> points)
    {
        var q = new Vec3[points.Count];
        for (int p = 0; p < q.Length; p++)
            q[p] = mesh.Hidden?.Source(points[p]).Q ?? points[p].Q;
        var options = new ModeOptions
        {
            Velocities = true,
            Rotations = mesh.VelocityRotations,
            AreRotationsChecked = true,
        };
        var modes = mesh.Ideal.Solve(ImmutableCollectionsMarshal.AsImmutableArray(q), options);

        var velocities = new ImmutableArray<Vec3>[q.Length];
        for (int p = 0; p < q.Length; p++)
        {
            velocities[p] = [.. modes.Velocities(p)];
            if (mesh.Hidden?.Source(points[p]).Rotation is { } rotation)
                velocities[p] = ImmutableArray.CreateRange(velocities[p], velocity => rotation * velocity);
        }

        return velocities;
    }

    private static ImmutableArray<double> CapacitiesOf(ScatteringMesh mesh, Linewidths widths)
    {
        var capacities = new double[widths.Total.Length];
        for (int at = 0; at < capacities.Length; at++)
        {
            var (temperature, band) = Math.DivRem(at, mesh.Bands);
            if (widths.Frequencies[band] > mesh.Options.Cutoff)
                capacities[at] = widths.Conditions.HeatCapacity(widths.Frequencies[band], temperature);
        }

        return [.. capacities];
    }
}

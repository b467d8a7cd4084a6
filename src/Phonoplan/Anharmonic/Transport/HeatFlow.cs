using System.Runtime.InteropServices;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>A solution of the Boltzmann equation at one temperature: κ = (1/NV) Σ C v ⊗ Λ.</summary>
/// <param name="Kappa">The conductivity tensor, in W/(m·K).</param>
/// <param name="ModeKappa">
/// The share of <paramref name="Kappa"/> of each [irreducible point, band], for the point's whole star.
/// </param>
/// <param name="FreePaths">
/// The mean free displacement Λ of each [irreducible point, band], in Å. In the RTA it is vτ.
/// </param>
public sealed record HeatFlow(Mat3 Kappa, ImmutableArray<Mat3> ModeKappa, ImmutableArray<Vec3> FreePaths)
{
    /// <summary>The steps of conjugate gradients that were taken; zero in the RTA.</summary>
    public int Iterations { get; init; }

    /// <summary>
    /// False if the collision operator was found to have a negative eigenvalue, a sign of too coarse a mesh for the
    /// temperature.
    /// </summary>
    public bool IsPositive { get; init; } = true;

    /// <summary>W/(m·K) in one eV/K × THz·Å × Å, per volume of the primitive cell.</summary>
    internal static double UnitFor(ScatteringMesh mesh) => Units.JoulePerEv * 1e22 / mesh.Primitive.Lattice.Volume;

    /// <summary>The flow in the relaxation-time approximation, Λ = v/4πΓ.</summary>
    internal static HeatFlow OfRelaxationTimes(
        ScatteringMesh mesh,
        HeatCarriers[] carriers,
        int temperature,
        TensorAverage average
    )
    {
        var paths = new Vec3[carriers.Length * mesh.Bands];
        for (int mode = 0; mode < paths.Length; mode++)
        {
            var point = carriers[mode / mesh.Bands];
            int band = mode % mesh.Bands;
            double width = point.TotalWidth(temperature, band);
            if (width > 0)
                paths[mode] = point.Velocities[band] / (4 * Math.PI * width);
        }

        return Of(mesh, carriers, temperature, paths, average, mesh.Hidden);
    }

    internal static HeatFlow Of(
        ScatteringMesh mesh,
        HeatCarriers[] carriers,
        int temperature,
        Vec3[] paths,
        TensorAverage average,
        HiddenSymmetry? hidden = null
    )
    {
        var shares = new Mat3[paths.Length];
        var total = default(Mat3);
        for (int mode = 0; mode < paths.Length; mode++)
        {
            var point = carriers[mode / mesh.Bands];
            var band = mode % mesh.Bands;
            double factor = UnitFor(mesh) * point.Point.Weight / mesh.Count * point.HeatCapacity(temperature, band);
            var share = Mat3.Outer(factor * point.Velocities[band], paths[mode]);
            if (hidden is not null && mesh.Modes.HasDegeneracy(mesh.Grid.IndexOf(point.Point.Address)))
                share = hidden.Average(point.Point, share);
            shares[mode] = average.Of(share);
            total += shares[mode];
        }

        return new(
            total,
            ImmutableCollectionsMarshal.AsImmutableArray(shares),
            ImmutableCollectionsMarshal.AsImmutableArray(paths)
        );
    }
}

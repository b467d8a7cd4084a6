using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>A solution of the Boltzmann equation at one temperature: κ = (1/NV) Σ C v ⊗ Λ.</summary>
/// <param name="Kappa">The conductivity tensor, in W/(m·K).</param>
/// <param name="ModeKappa">The share of <paramref name="Kappa"/> of each [irreducible point, band], for the point's whole star.</param>
/// <param name="FreePaths">The mean free displacement Λ of each [irreducible point, band], in Å. In the RTA it is vτ.</param>
public sealed record HeatFlow(Mat3 Kappa, ImmutableArray<Mat3> ModeKappa, ImmutableArray<Vec3> FreePaths)
{
    /// <summary>The steps of conjugate gradients that were taken; zero in the RTA.</summary>
    public int Iterations { get; init; }

    /// <summary>False if the collision operator was found to have a negative eigenvalue, a sign of too coarse a mesh for the temperature.</summary>
    public bool IsPositive { get; init; } = true;

    /// <summary>W/(m·K) in one eV/K × THz·Å × Å, per volume of the primitive cell.</summary>
    internal static double UnitFor(ScatteringMesh mesh) => Units.JoulePerEv * 1e22 / mesh.Primitive.Lattice.Volume;

    internal static HeatFlow Of(
        ScatteringMesh mesh,
        HeatCarriers[] carriers,
        int temperature,
        Vec3[] paths,
        TensorAverage average
    )
    {
        var (shares, total) = (new Mat3[paths.Length], default(Mat3));
        for (int mode = 0; mode < paths.Length; mode++)
        {
            var (point, band) = (carriers[mode / mesh.Bands], mode % mesh.Bands);
            double factor = UnitFor(mesh) * point.Point.Weight / mesh.Count * point.HeatCapacity(temperature, band);
            total += shares[mode] = average.Of(Mat3.Outer(factor * point.Velocities[band], paths[mode]));
        }

        return new(
            total,
            ImmutableCollectionsMarshal.AsImmutableArray(shares),
            ImmutableCollectionsMarshal.AsImmutableArray(paths)
        );
    }
}

/// <summary>The symmetric part of the mean of R A Rᵀ over the rotations of a mesh, as one linear map.</summary>
internal sealed class TensorAverage
{
    private readonly Mat3[] images = new Mat3[9];

    public TensorAverage(ScatteringMesh mesh)
    {
        var rotations = mesh.Grid.CartesianRotations;
        foreach (var rotation in rotations)
            for (int e = 0; e < 9; e++)
            {
                var image = Mat3.Outer(rotation.Column(e / 3), rotation.Column(e % 3));
                images[e] += 0.5 / rotations.Length * (image + image.Transpose());
            }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Mat3 Of(Mat3 tensor)
    {
        var sum = default(Mat3);
        for (int e = 0; e < 9; e++)
            sum += tensor[e / 3, e % 3] * images[e];
        return sum;
    }
}

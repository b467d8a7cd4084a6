using System.Runtime.CompilerServices;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The symmetric part of the mean of R A Rᵀ over the rotations of a mesh, as one linear map.</summary>
internal sealed class TensorAverage
{
    private readonly Mat3[] images = new Mat3[9];

    public TensorAverage(ScatteringMesh mesh)
    {
        var rotations = mesh.Grid.CartesianRotations;
        foreach (var rotation in rotations)
        {
            for (int e = 0; e < 9; e++)
            {
                var image = Mat3.Outer(rotation.Column(e / 3), rotation.Column(e % 3));
                images[e] += 0.5 / rotations.Length * (image + image.Transpose());
            }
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

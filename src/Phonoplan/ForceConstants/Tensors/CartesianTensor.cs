using System.Runtime.CompilerServices;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>The 9 or 27 components of a tensor of order 2 or 3, last index fastest.</summary>
internal static class CartesianTensor
{
    public static int Size(int order) => order == 2 ? 9 : 27;

    /// <summary>The orders in which the indices can stand, the given one first.</summary>
    public static int[][] Permutations(int order)
    {
        if (order == 2)
            return
            [
                [0, 1],
                [1, 0],
            ];
        return
        [
            [0, 1, 2],
            [1, 0, 2],
            [0, 2, 1],
            [2, 0, 1],
            [1, 2, 0],
            [2, 1, 0],
        ];
    }

    /// <summary>Where each component goes when index m of the new tensor is index permutation[m] of the old.</summary>
    public static int[] Places(int[] permutation)
    {
        int order = permutation.Length;
        var places = new int[Size(order)];
        for (int component = 0; component < places.Length; component++)
        {
            int[] axes = [component / 9, component / 3 % 3, component % 3];
            foreach (int index in permutation)
                places[component] = 3 * places[component] + axes[3 - order + index];
        }

        return places;
    }

    /// <summary>Applies a rotation to every index. The two spans must not overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rotate(in Mat3 rotation, ReadOnlySpan<double> tensor, Span<double> rotated)
    {
        Span<double> between = stackalloc double[tensor.Length];
        if (tensor.Length == 27)
            RotateLastToFront(rotation, tensor, rotated);
        RotateLastToFront(rotation, tensor.Length == 27 ? rotated : tensor, between);
        RotateLastToFront(rotation, between, rotated);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RotateLastToFront(in Mat3 rotation, ReadOnlySpan<double> from, Span<double> to)
    {
        int rest = from.Length / 3;
        for (int x = 0; x < rest; x++)
        {
            var last = new Vec3(from[3 * x], from[3 * x + 1], from[3 * x + 2]);
            to[x] = rotation.Row0.Dot(last);
            to[rest + x] = rotation.Row1.Dot(last);
            to[2 * rest + x] = rotation.Row2.Dot(last);
        }
    }
}

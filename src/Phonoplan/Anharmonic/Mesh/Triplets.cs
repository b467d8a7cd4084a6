using System.Runtime.CompilerServices;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The triplets q₀ + q₁ + q₂ = G of one q₀, with q₁ on the mesh and in the order of its index.</summary>
/// <remarks>
/// The rotations that keep q₀, and the exchange of q₁ and q₂, make triplets equivalent. The one with the smallest q₁
/// stands for them all. A q₀ off the mesh puts q₂ on a shifted mesh, and then nothing is reduced.
/// </remarks>
internal sealed class Triplets
{
    private readonly Int3[]? originImages;

    /// <param name="q">q₀, in the first zone.</param>
    /// <param name="origin">The modes at q₀.</param>
    /// <param name="first">The modes on the mesh.</param>
    /// <param name="second">The same table, or for a q₀ off the mesh the modes on the mesh shifted by −q₀.</param>
    /// <param name="rotations">The rotations of mesh addresses that keep q₀; null to reduce nothing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Triplets(Vec3 q, ModeTable origin, ModeTable first, ModeTable second, IntMat3[]? rotations)
    {
        Q = q;
        Origin = origin;
        First = first;
        Second = second;
        var grid = first.Grid;
        bool isOnMesh = first == second;
        var address = isOnMesh ? grid.AddressOf(q)!.Value : default;
        originImages = isOnMesh ? grid.Images(grid.IndexOf(address)).ToArray() : null;
        FirstPoints = new int[grid.Count];
        SecondPoints = new int[grid.Count];
        Weights = new int[grid.Count];
        var isCounted = new bool[grid.Count];
        for (int point = 0; point < grid.Count; point++)
        {
            if (isCounted[point])
                continue;
            var here = grid.Address(point);
            int weight = rotations is null ? 1 : 0;
            foreach (var rotation in rotations ?? [])
            {
                var turned = rotation * here;
                weight += Claim(ref isCounted[grid.IndexOf(turned)]);
                weight += Claim(ref isCounted[grid.IndexOf(-address - turned)]);
            }

            FirstPoints[Count] = point;
            SecondPoints[Count] = grid.IndexOf(-address - here);
            Weights[Count] = weight;
            Count++;
        }
    }

    public Vec3 Q { get; }

    /// <summary>A table of the one point q₀.</summary>
    public ModeTable Origin { get; }

    public ModeTable First { get; }

    public ModeTable Second { get; }

    public int Count { get; }

    public int[] FirstPoints { get; }

    public int[] SecondPoints { get; }

    /// <summary>How many triplets each stands for. They add up to the points of the mesh.</summary>
    public int[] Weights { get; }

    /// <summary>
    /// Whether the wave vectors, each in the first zone, add up to zero. On the zone's surface any of the equal choices
    /// may do it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsNormal(int triplet)
    {
        if (originImages is null)
            return (Q + First.Q(FirstPoints[triplet]) + Second.Q(SecondPoints[triplet])).MaxAbs < 0.5;
        foreach (var a in originImages)
        foreach (var b in First.Grid.Images(FirstPoints[triplet]))
        foreach (var c in First.Grid.Images(SecondPoints[triplet]))
        {
            if (a.X + b.X + c.X == 0 && a.Y + b.Y + c.Y == 0 && a.Z + b.Z + c.Z == 0)
                return true;
        }

        return false;
    }

    // Marks a point as counted, and returns 1 if it was not before.
    private static int Claim(ref bool isCounted)
    {
        int added = isCounted ? 0 : 1;
        isCounted = true;
        return added;
    }
}

using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>
/// Finds the reciprocal lattice vectors that take a q-point into the first Brillouin zone. All vectors are reduced.
/// </summary>
internal sealed class BrillouinZone
{
    // phonopy's epsilon for Niggli's basis, in 1/Å², and the share of the shortest square that caps it in a large cell.
    private const double NiggliEpsilon = 1e-5;
    private const double NiggliShare = 1e-2;

    // A step that shortens |q|² by less than this share of |G|² is not taken, or two equal points would alternate for
    // ever.
    private const double EquallyShort = 1e-9;

    // In a basis of shortest vectors the zone lies within ±3/2, so these steps from the nearest whole vector reach all
    // of it.
    private static readonly int[] SearchOrder = [0, 1, 2, -2, -1];
    private readonly IntMat3 fromShort;
    private readonly Mat3 toShort;
    private readonly Mat3 metric;

    // How far, in |q|², the rounding of a cell can move a point of the surface out of the zone.
    private readonly double surface;

    // The zone's faces bisect some of these 13 vectors G and their opposites. Normal·q = 2 q·G, and Square = |G|².
    private readonly (Int3 Step, Vec3 Normal, double Square)[] faces = new (Int3, Vec3, double)[13];

    public BrillouinZone(Lattice direct)
    {
        var reciprocal = new Lattice(direct.Reciprocal);

        // Niggli's basis, since phonopy's order of equally short vectors refers to it.
        double shortest = 1 / direct.Lengths.MaxAbs;
        fromShort = ReducedBases.Niggli(
            reciprocal,
            IntMat3.Identity,
            Math.Min(NiggliEpsilon, NiggliShare * shortest * shortest)
        );
        toShort = fromShort.UnimodularInverse();
        ShortBasis = reciprocal.Transform(fromShort).Vectors;
        metric = ShortBasis * ShortBasis.Transpose();

        // Of the 27 steps from −1 to 1, number 13 is zero, and those after it are the opposites of those before.
        for (int n = 14; n < 27; n++)
        {
            var step = new Int3(n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1);
            faces[n - 14] = (step, 2 * (metric * step), Square(step));
        }

        surface = 2 * GeometryTolerances.RoundedRatio * faces[0].Square;
    }

    /// <summary>The reduced basis of the reciprocal lattice, as rows in 1/Å.</summary>
    public Mat3 ShortBasis { get; }

    /// <summary>A vector G for which q + G is shortest; zero when q is in the zone or on its surface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int3 StepInto(Vec3 q)
    {
        var inShort = toShort * q;
        return Margin(inShort) > -surface ? default : fromShort * Descend(inShort, 0, out _);
    }

    /// <summary>
    /// The first of <see cref="AllStepsInto"/>, found quickly away from the surface, and quicker still if a guess is
    /// right.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int3 FirstStepInto(Vec3 q, double tolerance, Int3 guess) =>
        Margin(toShort * (q + guess)) >= tolerance ? guess : FirstStepInto(q, tolerance);

    /// <summary>
    /// Lists, in phonopy's order and as far as there is room, each G for which |q + G|² is within a tolerance (1/Å²) of
    /// the least.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AllStepsInto(Vec3 q, double tolerance, Span<Int3> steps)
    {
        var inShort = toShort * q;
        var best = Descend(inShort, tolerance, out bool nearSurface);
        steps[0] = fromShort * best;
        if (!nearSurface)
            return 1;
        double longest = Square(inShort + best) + tolerance;
        var nearest = new Int3(Nearest(inShort.X), Nearest(inShort.Y), Nearest(inShort.Z));
        int count = 0;
        foreach (int x in SearchOrder)
        foreach (int y in SearchOrder)
        foreach (int z in SearchOrder)
        {
            var step = new Int3(x, y, z) - nearest;
            if (Square(inShort + step) >= longest)
                continue;
            steps[count++] = fromShort * step;
            if (count == steps.Length)
                return count;
        }

        return Math.Max(count, 1);
    }

    private static int Nearest(double x) => (int)(x < 0 ? x - 0.5 : x + 0.5);

    private Int3 FirstStepInto(Vec3 q, double tolerance)
    {
        var step = Descend(toShort * q, tolerance, out bool nearSurface);
        if (!nearSurface)
            return fromShort * step;
        Span<Int3> first = stackalloc Int3[1];
        AllStepsInto(q, tolerance, first);
        return first[0];
    }

    private double Square(Vec3 inShort) => inShort.Dot(metric * inShort);

    // The least by which any G lengthens |q|²; negative outside the zone.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Margin(Vec3 inShort)
    {
        double margin = double.MaxValue;
        foreach (ref var face in faces.AsSpan())
            margin = double.MinNative(margin, face.Square - Math.Abs(face.Normal.Dot(inShort)));
        return margin;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int3 Descend(Vec3 inShort, double tolerance, out bool nearSurface)
    {
        var total = -inShort.Round();
        while (true)
        {
            var q = inShort + total;
            double margin = double.MaxValue;
            int nearest = 0;
            for (int f = 0; f < faces.Length; f++)
            {
                double rise = faces[f].Square - Math.Abs(faces[f].Normal.Dot(q));
                if (rise < margin)
                {
                    margin = rise;
                    nearest = f;
                }
            }

            nearSurface = margin < tolerance;
            if (!(margin < -EquallyShort * faces[nearest].Square))
                return total;
            total += faces[nearest].Normal.Dot(q) > 0 ? -faces[nearest].Step : faces[nearest].Step;
        }
    }
}

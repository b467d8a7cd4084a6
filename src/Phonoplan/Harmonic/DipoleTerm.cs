using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>What both non-analytic corrections share: each adds (4π e²/Ω) Z_iᵀ S Z_j/√(m_i m_j) to a block of the dynamical
/// matrix, where S is a sum of the symmetric tensors K Kᵀ exp(−K·ε·K/4Λ²)/(K·ε·K).</summary>
internal sealed class DipoleTerm
{
    /// <summary>The lanes in one S: xx, yy, zz, yz, zx and xy of the real part, then of the imaginary part.</summary>
    public const int SumLength = 12;

    private readonly double[] dielectric, charges;

    public DipoleTerm(Crystal primitive, BornCharges born)
    {
        dielectric = (0.5 * (born.Dielectric + born.Dielectric.Transpose())).ToArray();
        charges = new double[9 * primitive.Count];
        double factor = 4 * Math.PI * born.CoulombFactor / primitive.Lattice.Volume;
        for (int i = 0; i < primitive.Count; i++) (Math.Sqrt(factor / primitive.Atoms[i].Mass) * born.Charges[i]).CopyTo(charges.AsSpan(9 * i));
    }

    /// <summary>For each G of a table (x, y, z), the tensors at q + G and at q − G: their sum, then their difference. K = 0 gives zero.
    /// For an axis from 0 to 2 they are differentiated along that axis of q. The damping is 1/4Λ².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tensors<T>(Span<T> q, ReadOnlySpan<double> vectors, double damping, int axis, Span<T> tensors) where T : unmanaged, ILanes<T>
    {
        var e = dielectric.AsSpan(0, 9);
        T x = q[0], y = q[1], z = q[2];
        int count = vectors.Length / 3;

        // The weights come first, in a short loop, so that the processor can overlap many exponentials and divisions.
        for (int n = 0; n < 2 * count; n++)
        {
            var g = vectors.Slice(3 * (n >> 1), 3);
            T sign = 1 - 2 * (n & 1), kx = T.MultiplyAdd(sign, g[0], x), ky = T.MultiplyAdd(sign, g[1], y), kz = T.MultiplyAdd(sign, g[2], z);
            T mixed = T.MultiplyAdd(kx, T.MultiplyAdd(ky, e[1], kz * e[2]), ky * kz * e[5]);
            T form = T.MultiplyAdd(kx * kx, e[0], T.MultiplyAdd(ky * ky, e[4], T.MultiplyAdd(kz * kz, e[8], T.MultiplyAdd(mixed, 2.0, 1e-100))));
            T weight = LaneMath.Decay(form * -damping) / form;
            tensors[6 * n] = weight;
            if (axis < 0) continue;
            T slope = T.MultiplyAdd(kx, e[3 * axis], T.MultiplyAdd(ky, e[3 * axis + 1], kz * e[3 * axis + 2]));
            tensors[6 * n + 1] = weight * (1.0 / form + damping) * slope * -2.0;
        }

        if (axis < 0) Spread(q, vectors, tensors);
        else SpreadSlopes(q, vectors, axis, tensors);
    }

    /// <summary>Adds the term with a given S to a block of <see cref="LatticeSum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(int i, int j, Span<T> sum, Span<T> block) where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> left = charges.AsSpan(9 * i, 9), right = charges.AsSpan(9 * j, 9);
        for (int part = 0; part < 2; part++)
        {
            var s = sum.Slice(6 * part, 6);
            for (int b = 0; b < 3; b++)
            {
                T zx = right[b], zy = right[3 + b], zz = right[6 + b];
                T x = T.MultiplyAdd(s[0], zx, T.MultiplyAdd(s[5], zy, s[4] * zz));
                T y = T.MultiplyAdd(s[5], zx, T.MultiplyAdd(s[1], zy, s[3] * zz));
                T z = T.MultiplyAdd(s[4], zx, T.MultiplyAdd(s[3], zy, s[2] * zz));
                for (int a = 0; a < 3; a++)
                {
                    ref T element = ref block[9 * part + 3 * a + b];
                    element = T.MultiplyAdd(x, left[a], T.MultiplyAdd(y, left[3 + a], T.MultiplyAdd(z, left[6 + a], element)));
                }
            }
        }
    }

    // Replaces the weights w at K = q + G and v at L = q − G by w K Kᵀ ± v L Lᵀ.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Spread<T>(Span<T> q, ReadOnlySpan<double> vectors, Span<T> tensors) where T : unmanaged, ILanes<T>
    {
        T x = q[0], y = q[1], z = q[2];
        for (int n = 0; 3 * n < vectors.Length; n++)
        {
            var g = vectors.Slice(3 * n, 3);
            var t = tensors.Slice(SumLength * n, SumLength);
            T kx = x + g[0], ky = y + g[1], kz = z + g[2], lx = x - g[0], ly = y - g[1], lz = z - g[2];
            T wx = t[0] * kx, wy = t[0] * ky, wz = t[0] * kz, vx = t[6] * lx, vy = t[6] * ly, vz = t[6] * lz;
            SumAndDifference(wx * kx, vx * lx, ref t[0], ref t[6]);
            SumAndDifference(wy * ky, vy * ly, ref t[1], ref t[7]);
            SumAndDifference(wz * kz, vz * lz, ref t[2], ref t[8]);
            SumAndDifference(wy * kz, vy * lz, ref t[3], ref t[9]);
            SumAndDifference(wz * kx, vz * lx, ref t[4], ref t[10]);
            SumAndDifference(wx * ky, vx * ly, ref t[5], ref t[11]);
        }
    }

    // Likewise for ∂(w K Kᵀ) = K Mᵀ + M Kᵀ, with M = ½ ∂w K + w ∂K.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SpreadSlopes<T>(Span<T> q, ReadOnlySpan<double> vectors, int axis, Span<T> tensors) where T : unmanaged, ILanes<T>
    {
        Span<T> k = stackalloc T[3], m = stackalloc T[3];
        for (int n = 0; n < 2 * vectors.Length / 3; n++)
        {
            var t = tensors.Slice(6 * n, 6);
            for (int a = 0; a < 3; a++)
            {
                k[a] = q[a] + (1 - 2 * (n & 1)) * vectors[3 * (n >> 1) + a];
                m[a] = t[1] * k[a] * 0.5;
            }

            m[axis] += t[0];
            for (int a = 0; a < 3; a++)
            {
                t[a] = k[a] * m[a] * 2.0;
                t[3 + a] = T.MultiplyAdd(k[(a + 1) % 3], m[(a + 2) % 3], m[(a + 1) % 3] * k[(a + 2) % 3]);
            }

            if ((n & 1) == 0) continue;
            for (int c = 0; c < 6; c++) SumAndDifference(tensors[6 * n - 6 + c], t[c], ref tensors[6 * n - 6 + c], ref t[c]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SumAndDifference<T>(T a, T b, ref T sum, ref T difference) where T : unmanaged, ILanes<T>
    {
        sum = a + b;
        difference = a - b;
    }
}

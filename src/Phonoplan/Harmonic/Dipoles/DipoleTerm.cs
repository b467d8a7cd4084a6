using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// What both non-analytic corrections share: each adds (4π e²/Ω) Z_iᵀ S Z_j/√(m_i m_j) to a block of the dynamical
/// matrix, where S is a sum of the symmetric tensors K Kᵀ exp(−K·ε·K/4Λ²)/(K·ε·K).
/// </summary>
internal sealed class DipoleTerm
{
    // Makes the term of K = 0 zero instead of 0/0, and changes no other.
    private const double LeastForm = 1e-100;

    /// <summary>The lanes in one S: xx, yy, zz, yz, zx and xy of the real part, then of the imaginary part.</summary>
    public const int SumLength = 12;

    private readonly double[] dielectric;
    private readonly double[] charges;

    public DipoleTerm(Crystal primitive, BornCharges born)
    {
        dielectric = (0.5 * (born.Dielectric + born.Dielectric.Transpose())).ToArray();
        charges = new double[9 * primitive.Count];
        double factor = 4 * Math.PI * born.CoulombFactor / primitive.Lattice.Volume;
        for (int i = 0; i < primitive.Count; i++)
            (Math.Sqrt(factor / primitive.Atoms[i].Mass) * born.Charges[i]).CopyTo(charges.AsSpan(9 * i));
    }

    /// <summary>The symmetric part of ε.</summary>
    public Mat3 Dielectric => Mat3.From(dielectric);

    /// <summary>Adds a bᵀ + b aᵀ to the six components of a symmetric tensor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddSymmetric<T>(Span<T> a, Span<T> b, Span<T> tensor)
        where T : unmanaged, ILanes<T>
    {
        for (int x = 0, y = 1, z = 2; x < 3; y = z, z = x++)
        {
            tensor[x] = T.MultiplyAdd(a[x] + a[x], b[x], tensor[x]);
            tensor[3 + x] = T.MultiplyAdd(a[y], b[z], T.MultiplyAdd(a[z], b[y], tensor[3 + x]));
        }
    }

    /// <summary>Stores ε K and returns K·ε·K.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Screen<T>(Span<T> k, Span<T> screened)
        where T : unmanaged, ILanes<T>
    {
        T form = 0.0;
        for (int a = 0; a < 3; a++)
        {
            screened[a] = T.MultiplyAdd(
                k[0],
                dielectric[3 * a],
                T.MultiplyAdd(k[1], dielectric[3 * a + 1], k[2] * dielectric[3 * a + 2])
            );
            form = T.MultiplyAdd(k[a], screened[a], form);
        }

        return form;
    }

    /// <summary>
    /// The tensor of one K, which is zero for K = 0; or, for an axis from 0 to 2, its derivative along that axis. The
    /// damping is 1/4Λ², and work holds three lanes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tensor<T>(Span<T> k, double damping, int axis, Span<T> work, Span<T> tensor)
        where T : unmanaged, ILanes<T>
    {
        // w K Kᵀ = K Mᵀ + M Kᵀ with M = ½ w K, and its derivative likewise with M = ½ ∂w K + w ∂K.
        T form = Screen(k, work) + LeastForm;
        T weight = LaneMath.Exp(form * -damping) / form;
        T half = axis < 0 ? weight * 0.5 : -weight * (1.0 / form + damping) * work[axis];
        for (int a = 0; a < 3; a++)
            work[a] = half * k[a];
        if (axis >= 0)
            work[axis] += weight;
        tensor.Clear();
        AddSymmetric(k, work, tensor);
    }

    /// <summary>Adds the term with a given S to a block of <see cref="LatticeSum"/>.</summary>
    /// <remarks>block += Z_iᵀ S Z_j, with the prefactor and the masses already in the charges [atom, 3, 3].</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(int i, int j, Span<T> sum, Span<T> block)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> left = charges.AsSpan(9 * i, 9);
        ReadOnlySpan<double> right = charges.AsSpan(9 * j, 9);
        for (int part = 0; part < 2; part++)
        {
            var s = sum.Slice(6 * part, 6);
            for (int b = 0; b < 3; b++)
            {
                T zx = right[b];
                T zy = right[3 + b];
                T zz = right[6 + b];
                T x = T.MultiplyAdd(s[0], zx, T.MultiplyAdd(s[5], zy, s[4] * zz));
                T y = T.MultiplyAdd(s[5], zx, T.MultiplyAdd(s[1], zy, s[3] * zz));
                T z = T.MultiplyAdd(s[4], zx, T.MultiplyAdd(s[3], zy, s[2] * zz));
                for (int a = 0; a < 3; a++)
                {
                    ref T element = ref block[9 * part + 3 * a + b];
                    element = T.AddScaled(
                        x,
                        in left[a],
                        T.AddScaled(y, in left[3 + a], T.AddScaled(z, in left[6 + a], element))
                    );
                }
            }
        }
    }
}

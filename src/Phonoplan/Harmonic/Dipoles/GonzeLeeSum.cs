using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// The reciprocal part of the Ewald sum over dipoles: S_ij = Σ_G w(K) K Kᵀ exp(2πi G·(τ_i − τ_j)), where K = q + G and
/// w = exp(−K·ε·K/4Λ²)/(K·ε·K).
/// </summary>
/// <remarks>
/// X. Gonze and C. Lee, Phys. Rev. B 55, 10355 (1997). The real-space part and the on-site term are short-ranged, and
/// stay in the force constants. Cutoff and Λ are phonopy's. Three things make the sum cheap. The Gaussian is a product
/// of powers along the three axes, so no G needs an exponential. G and −G share one division and one phase. And K Kᵀ =
/// q qᵀ + q Gᵀ + G qᵀ + G Gᵀ, so only the weights depend on q, and the sum is ten moments of them.
/// </remarks>
internal sealed class GonzeLeeSum
{
    // In radians: phases that differ by less are equal but for the arithmetic, and can share a table.
    private const double SamePhase = 1e-13;

    // Relative. A shell that a rounded lattice splits all the same has only the weight of the Gaussian at the cutoff.
    private const double OnSphere = 1e-12;

    private const double VectorsInSphere = 300;
    private const double GaussianAtCutoff = 1e-10;

    // The scratch holds the tensor of G = 0, then ε q, a spare vector, ten moments, the powers of each axis, and the
    // weights.
    private const int Screened = 6;
    private const int Spare = 9;
    private const int Moments = 12;
    private const int Powers = 22;

    private readonly DipoleTerm term;
    private readonly double damping;
    private readonly Mat3 basis;
    private readonly Int3 reach;
    private readonly int weightsAt;

    // One of each pair ±G, and the nine components of its G and G Gᵀ.
    private readonly Wave[] waves;
    private readonly double[] monomials;

    // For each atom and G, the cosine and sine of 2π G·τ; and for each pair of atoms, whether all its sines vanish.
    private readonly (double Cos, double Sin)[][] phases;
    private readonly bool[] isReal;

    public GonzeLeeSum(Crystal primitive, DipoleTerm term)
    {
        var lattice = primitive.Lattice.Reduce();
        this.term = term;
        basis = lattice.Reciprocal;
        Cutoff = Math.Cbrt(3 * VectorsInSphere / (4 * Math.PI * lattice.Volume));
        damping = -Math.Log(GaussianAtCutoff) / (Cutoff * Cutoff * term.Dielectric.Trace / 3);
        reach = (Cutoff * lattice.Lengths).Round();
        weightsAt = Powers + 2 * (reach.X + reach.Y + reach.Z) + 3;
        waves = FindWaves();
        monomials = new double[9 * Count];
        for (int g = 0; g < Count; g++)
        {
            var (x, y, z) = waves[g].Vector;
            new Mat3(new(x, y, z), new(x * x, y * y, z * z), new(y * z, z * x, x * y)).CopyTo(monomials.AsSpan(9 * g));
        }

        phases = new (double, double)[primitive.Count][];
        isReal = new bool[primitive.Count * (primitive.Count + 1) / 2];
        for (int i = 0, pair = 0; i < primitive.Count; i++)
        {
            var position = primitive.CartesianPosition(i);
            phases[i] = new (double, double)[Count];
            for (int g = 0; g < Count; g++)
                (phases[i][g].Sin, phases[i][g].Cos) = Math.SinCos(Math.Tau * waves[g].Vector.Dot(position));
            for (int j = 0; j <= i; j++, pair++)
                isReal[pair] = HaveRealProducts(phases[i], phases[j]);
        }
    }

    /// <summary>The radius of the sum, in 1/Å.</summary>
    public double Cutoff { get; }

    /// <summary>The number of pairs ±G.</summary>
    public int Count => waves.Length;

    /// <summary>The lanes of scratch that <see cref="Tabulate"/> fills and <see cref="Sum"/> reads.</summary>
    public int ScratchLength => weightsAt + 4 * Count;

    /// <summary>Tabulates w(q + G) ± w(q − G); for an axis from 0 to 2, also their derivatives along that axis of q.
    /// At G = 0 the direction of approach stands in for q.</summary>
    /// <remarks>
    /// The vectors are Cartesian, with a q-point in each lane. The weights are [G, sum or difference], and their
    /// derivatives follow in the same order.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tabulate<T>(Span<T> q, Span<T> approach, int axis, Span<T> scratch)
        where T : unmanaged, ILanes<T>
    {
        Span<T> screened = scratch.Slice(Screened, 3);
        Span<T> weights = scratch[weightsAt..];
        term.Tensor(approach, damping, axis, screened, scratch[..Screened]);
        T own = term.Screen(q, screened);
        T gaussian = LaneMath.Exp(own * -damping);
        T x = screened[0] * 2.0;
        T y = screened[1] * 2.0;
        T z = screened[2] * 2.0;
        for (int a = 0, at = Powers; a < 3; at += 2 * reach[a++] + 1)
        {
            var b = basis[a];
            int centre = at + reach[a];
            T step = LaneMath.Exp(T.MultiplyAdd(x, b.X, T.MultiplyAdd(y, b.Y, z * b.Z)) * -damping);
            T back = 1.0 / step;
            scratch[centre] = 1.0;
            for (int n = 1; n <= centre - at; n++)
            {
                scratch[centre + n] = scratch[centre + n - 1] * step;
                scratch[centre - n] = scratch[centre - n + 1] * back;
            }
        }

        for (int g = 0; g < waves.Length; g++)
        {
            // K·ε·K = even ± odd, and the Gaussian is that of q times that of G times tilt^±1.
            ref readonly var wave = ref waves[g];
            T even = own + wave.Form;
            T odd = T.MultiplyAdd(x, wave.Vector.X, T.MultiplyAdd(y, wave.Vector.Y, z * wave.Vector.Z));
            T plus = even + odd;
            T minus = even - odd;
            T tilt = scratch[wave.Powers.X] * scratch[wave.Powers.Y] * scratch[wave.Powers.Z];
            T common = gaussian * wave.Gaussian / (tilt * plus * minus);
            T ahead = tilt * tilt * minus * common;
            T behind = plus * common;
            weights[2 * g] = ahead + behind;
            weights[2 * g + 1] = ahead - behind;
            if (axis < 0)
                continue;
            double shift = wave.Screened[axis];
            ahead *= (1.0 / plus + damping) * (screened[axis] + shift) * -2.0;
            behind *= (1.0 / minus + damping) * (screened[axis] - shift) * -2.0;
            weights[2 * (waves.Length + g)] = ahead + behind;
            weights[2 * (waves.Length + g) + 1] = ahead - behind;
        }
    }

    /// <summary>S for a pair of atoms i ≥ j, or its derivative, from the table. It is the same for all i = j.</summary>
    /// <remarks>The sum is xx, yy, zz, yz, zx and xy of the real part, and then of the imaginary part.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum<T>(int i, int j, Span<T> q, int axis, Span<T> scratch, Span<T> sum)
        where T : unmanaged, ILanes<T>
    {
        Span<T> moments = scratch.Slice(Moments, 10);
        Span<T> spare = scratch.Slice(Spare, 3);
        scratch[..6].CopyTo(sum);
        sum[6..].Clear();
        int parts = isReal[i * (i + 1) / 2 + j] ? 1 : 2;
        for (int part = 0; part < parts; part++)
        {
            // Σ w K Kᵀ = M₂ + q Vᵀ + V qᵀ, with V = M₁ + ½ M₀ q.
            var tensor = sum.Slice(6 * part, 6);
            FindMoments(phases[i], phases[j], part, scratch[(weightsAt + (axis < 0 ? 0 : 2 * Count))..], moments);
            for (int c = 0; c < 6; c++)
                tensor[c] += moments[4 + c];
            for (int a = 0; a < 3; a++)
                spare[a] = T.MultiplyAdd(moments[0] * 0.5, q[a], moments[1 + a]);
            DipoleTerm.AddSymmetric(q, spare, tensor);
            if (axis < 0)
                continue;

            // That was ∂w K Kᵀ. The product rule adds w (∂K Kᵀ + K ∂Kᵀ).
            FindMoments(phases[i], phases[j], part, scratch[weightsAt..], moments);
            for (int a = 0; a < 3; a++)
            {
                moments[1 + a] = T.MultiplyAdd(moments[0], q[a], moments[1 + a]);
                spare[a] = a == axis ? 1.0 : 0.0;
            }

            DipoleTerm.AddSymmetric(spare, moments[1..], tensor);
        }
    }

    // Whether the sine of the difference of two atoms' phases vanishes for every G.
    private static bool HaveRealProducts((double Cos, double Sin)[] first, (double Cos, double Sin)[] second)
    {
        for (int g = 0; g < first.Length; g++)
        {
            if (!(Math.Abs(first[g].Sin * second[g].Cos - first[g].Cos * second[g].Sin) < SamePhase))
                return false;
        }

        return true;
    }

    // The real (0) or imaginary (1) part of Σ w × phase × (1, G, G Gᵀ). Cosines are even in G and sines odd.
    // The weights are [G, sum or difference], and the moments are 1, x, y, z, xx, yy, zz, yz, zx and xy.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindMoments<T>(
        (double Cos, double Sin)[] first,
        (double Cos, double Sin)[] second,
        int part,
        Span<T> weights,
        Span<T> moments
    )
        where T : unmanaged, ILanes<T>
    {
        T one = 0.0;
        T x = 0.0;
        T y = 0.0;
        T z = 0.0;
        T xx = 0.0;
        T yy = 0.0;
        T zz = 0.0;
        T yz = 0.0;
        T zx = 0.0;
        T xy = 0.0;
        ReadOnlySpan<double> table = monomials;
        for (int g = 0; g < first.Length; g++)
        {
            var m = table.Slice(9 * g, 9);
            var a = first[g];
            var b = second[g];
            T phase = part == 0 ? a.Cos * b.Cos + a.Sin * b.Sin : a.Sin * b.Cos - a.Cos * b.Sin;
            T even = phase * weights[2 * g + part];
            T odd = phase * weights[2 * g + 1 - part];
            one += even;
            x = T.AddScaled(odd, in m[0], x);
            y = T.AddScaled(odd, in m[1], y);
            z = T.AddScaled(odd, in m[2], z);
            xx = T.AddScaled(even, in m[3], xx);
            yy = T.AddScaled(even, in m[4], yy);
            zz = T.AddScaled(even, in m[5], zz);
            yz = T.AddScaled(even, in m[6], yz);
            zx = T.AddScaled(even, in m[7], zx);
            xy = T.AddScaled(even, in m[8], xy);
        }

        moments[9] = xy;
        moments[8] = zx;
        moments[7] = yz;
        moments[6] = zz;
        moments[5] = yy;
        moments[4] = xx;
        moments[3] = z;
        moments[2] = y;
        moments[1] = x;
        moments[0] = one;
    }

    // One of each pair ±G within the cutoff: that whose first non-zero index is positive.
    private Wave[] FindWaves()
    {
        var found = new List<Wave>();
        var dielectric = term.Dielectric;
        var centres = new Int3(Powers, Powers + 2 * reach.X + 1, Powers + 2 * (reach.X + reach.Y + 1)) + reach;
        for (int x = 0; x <= reach.X; x++)
        for (int y = x == 0 ? 0 : -reach.Y; y <= reach.Y; y++)
        for (int z = x == 0 && y == 0 ? 1 : -reach.Z; z <= reach.Z; z++)
        {
            // A vector on the sphere must share the fate of its equivalents, whatever the rounding.
            var g = new Vec3(x, y, z) * basis;
            if (g.Length >= Cutoff * (1 - OnSphere))
                continue;
            double form = g.Dot(dielectric * g);
            found.Add(new(g, dielectric * g, form, Math.Exp(-damping * form), centres + new Int3(x, y, z)));
        }

        return [.. found];
    }

    // G, ε G, G·ε·G, its Gaussian, and where its three powers are in the scratch.
    private readonly record struct Wave(Vec3 Vector, Vec3 Screened, double Form, double Gaussian, Int3 Powers);
}

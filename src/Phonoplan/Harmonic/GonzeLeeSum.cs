using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>The reciprocal part of the Ewald sum over dipoles: S_ij = Σ_G T(q + G) exp(2πi G·(τ_i − τ_j)), with T from <see cref="DipoleTerm"/>.</summary>
/// <remarks>X. Gonze and C. Lee, Phys. Rev. B 55, 10355 (1997). The real-space part and the on-site term are short-ranged,
/// and stay in the force constants. Cutoff and Λ are phonopy's.</remarks>
internal sealed class GonzeLeeSum
{
    private const double VectorsInSphere = 300, GaussianAtCutoff = 1e-10;

    // One of each pair ±G, Cartesian, starting with zero; and for each atom and G, the cosine and sine of 2π G·τ.
    private readonly double[] vectors, phases;
    private readonly double damping;

    public GonzeLeeSum(Crystal primitive, BornCharges born)
    {
        var lattice = primitive.Lattice.Reduce();
        Cutoff = Math.Cbrt(3 * VectorsInSphere / (4 * Math.PI * lattice.Volume));
        damping = -Math.Log(GaussianAtCutoff) / (Cutoff * Cutoff * born.Dielectric.Trace / 3);

        // A vector on the sphere must share the fate of its equivalents, whatever the rounding.
        var (reach, found) = ((Cutoff * lattice.Lengths).Round(), new List<double>());
        for (int x = 0; x <= reach.X; x++)
            for (int y = x == 0 ? 0 : -reach.Y; y <= reach.Y; y++)
                for (int z = x == 0 && y == 0 ? 0 : -reach.Z; z <= reach.Z; z++)
                    if (new Vec3(x, y, z) * lattice.Reciprocal is var g && g.Length < Cutoff * (1 - 1e-12)) found.AddRange(g.ToArray());
        vectors = [.. found];
        phases = new double[2 * Count * primitive.Count];
        for (int atom = 0, at = 0; atom < primitive.Count; atom++)
            for (int g = 0; g < Count; g++, at += 2)
                (phases[at + 1], phases[at]) = g == 0
                    ? (0, Math.Sqrt(0.5)) // G = 0 is its own opposite, and would count twice.
                    : Math.SinCos(Math.Tau * Vec3.From(vectors.AsSpan(3 * g)).Dot(primitive.CartesianPosition(atom)));
    }

    /// <summary>The radius of the sum, in 1/Å.</summary>
    public double Cutoff { get; }

    /// <summary>The number of pairs ±G.</summary>
    public int Count => vectors.Length / 3;

    /// <summary>Tabulates T for all G. At G = 0 the direction of approach stands in for q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tabulate<T>(DipoleTerm term, Span<T> q, Span<T> approach, int axis, Span<T> tensors) where T : unmanaged, ILanes<T>
    {
        term.Tensors(approach, vectors.AsSpan(0, 3), damping, axis, tensors);
        term.Tensors(q, vectors.AsSpan(3), damping, axis, tensors[DipoleTerm.SumLength..]);
    }

    /// <summary>Sums the table for one pair of atoms. The result is the same for all i = j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum<T>(int i, int j, Span<T> tensors, Span<T> sum) where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> first = phases.AsSpan(2 * Count * i, 2 * Count), second = phases.AsSpan(2 * Count * j, 2 * Count);
        if (i == j) sum[6..].Clear();
        for (int part = 0; part < (i == j ? 1 : 2); part++)
        {
            T xx = 0.0, yy = 0.0, zz = 0.0, yz = 0.0, zx = 0.0, xy = 0.0;
            for (int g = 0; g + 1 < first.Length; g += 2)
            {
                T phase = part == 0 ? first[g] * second[g] + first[g + 1] * second[g + 1] : first[g + 1] * second[g] - first[g] * second[g + 1];
                var t = tensors.Slice(6 * (g + part), 6);
                xx = T.MultiplyAdd(phase, t[0], xx);
                yy = T.MultiplyAdd(phase, t[1], yy);
                zz = T.MultiplyAdd(phase, t[2], zz);
                yz = T.MultiplyAdd(phase, t[3], yz);
                zx = T.MultiplyAdd(phase, t[4], zx);
                xy = T.MultiplyAdd(phase, t[5], xy);
            }

            var s = sum.Slice(6 * part, 6);
            (s[0], s[1], s[2], s[3], s[4], s[5]) = (xx, yy, zz, yz, zx, xy);
        }
    }
}

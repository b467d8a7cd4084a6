using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Numerics;
using static Phonoplan.Anharmonic.Kernels.LaneAccess;

namespace Phonoplan.Anharmonic.Kernels;

/// <summary>
/// The inner loops of <see cref="InteractionKernel"/>. An element is eight real parts followed by eight imaginary
/// parts.
/// </summary>
internal static unsafe class InteractionLoops
{
    /// <summary>The doubles in one element.</summary>
    public const int Pair = 2 * Lanes;

    /// <summary>The doubles in the 3×3 elements of one pair of atoms.</summary>
    public const int Block = 9 * Pair;

    /// <summary>The triplets whose series are summed together.</summary>
    public const int Batch = 4;

    private const int Lanes = InteractionKernel.Lanes;

    /// <summary>site[β, γ] = Σ_i Σ_α u₀[i, α] Σ_terms weight Φ[α, β, γ] exp(−2πi q₀·R₂).</summary>
    /// <remarks>The leg is elements [i, α], the sites are elements [site, β, γ], and a block of Φ is real.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ContractFirstLeg<T>(CubicTerms table, Complex[] cellPhases, double* leg, double* sites)
        where T : unmanaged, ILanes<T>
    {
        double* re = stackalloc double[2 * CubicTerms.BlockSize];
        double* im = re + CubicTerms.BlockSize;
        double* blocks = table.Blocks.Start;
        foreach (int site in table.SiteOrder)
        {
            double* sums = sites + (long)site * Block;
            new Span<double>(sums, Block).Clear();
            for (int i = 0; i < table.Atoms; i++)
            {
                int group = site * table.Atoms + i;
                int start = table.SiteStarts[group];
                var terms = table.Terms.AsSpan(start, table.SiteStarts[group + 1] - start);
                if (terms.IsEmpty)
                    continue;

                // The Fourier sum of the blocks, four vectors at a time.
                for (int h = 0; h < CubicTerms.BlockSize; h += 4 * Width<T>())
                {
                    Complexes<T> a = default;
                    Complexes<T> b = default;
                    Complexes<T> c = default;
                    Complexes<T> d = default;
                    foreach (ref readonly var term in terms)
                    {
                        var phase = cellPhases[term.Cell];
                        var factor = new Complexes<T>(
                            (T)(term.Weight * phase.Real),
                            (T)(term.Weight * phase.Imaginary)
                        );
                        double* values = blocks + (long)term.Block * CubicTerms.BlockSize + h;
                        a = a.Plus(factor, Load<T>(values));
                        b = b.Plus(factor, Load<T>(values + Width<T>()));
                        c = c.Plus(factor, Load<T>(values + 2 * Width<T>()));
                        d = d.Plus(factor, Load<T>(values + 3 * Width<T>()));
                    }

                    a.Store(re + h, CubicTerms.BlockSize);
                    b.Store(re + h + Width<T>(), CubicTerms.BlockSize);
                    c.Store(re + h + 2 * Width<T>(), CubicTerms.BlockSize);
                    d.Store(re + h + 3 * Width<T>(), CubicTerms.BlockSize);
                }

                // Its contraction with the amplitudes of atom i.
                for (int h = 0; h < Lanes; h += Width<T>())
                {
                    double* u = leg + 3 * i * Pair + h;
                    Complexes<T> x = Complexes<T>.Load(u);
                    Complexes<T> y = Complexes<T>.Load(u + Pair);
                    Complexes<T> z = Complexes<T>.Load(u + 2 * Pair);
                    for (int e = 0; e < 9; e++)
                        Complexes<T>
                            .Load(sums + e * Pair + h)
                            .Plus(x, re[e], im[e])
                            .Plus(y, re[9 + e], im[9 + e])
                            .Plus(z, re[18 + e], im[18 + e])
                            .Store(sums + e * Pair + h);
                }
            }
        }
    }

    /// <summary>
    /// target[n] = Σ phases[exponents[s]] source[s] over the blocks s from starts[n] to starts[n + 1].
    /// </summary>
    /// <remarks>Source and target are elements [block, β, γ]. Three elements are summed at a time.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void PhaseSums<T>(double* source, int[] starts, int[] exponents, Complex[] phases, double* target)
        where T : unmanaged, ILanes<T>
    {
        for (int n = 0; n + 1 < starts.Length; n++, target += Block)
        for (int row = 0; row < Block; row += 3 * Pair)
        for (int h = row; h < row + Lanes; h += Width<T>())
        {
            Complexes<T> a = default;
            Complexes<T> b = default;
            Complexes<T> c = default;
            double* from = source + (long)starts[n] * Block + h;
            for (int s = starts[n], end = starts[n + 1]; s < end; s++, from += Block)
            {
                var phase = phases[exponents[s]];
                var factor = new Complexes<T>((T)phase.Real, (T)phase.Imaginary);
                a = a.Plus(Complexes<T>.Load(from), factor);
                b = b.Plus(Complexes<T>.Load(from + Pair), factor);
                c = c.Plus(Complexes<T>.Load(from + 2 * Pair), factor);
            }

            a.Store(target + h);
            b.Store(target + h + Pair);
            c.Store(target + h + 2 * Pair);
        }
    }

    /// <summary>
    /// M₊ exp(ilθ) + M₋ exp(−ilθ) = (M₊ + M₋) cos lθ + i(M₊ − M₋) sin lθ: real factors halve the work of each triplet.
    /// The rods are [j, k, l, β, γ] and the series is [harmonic, jβ, kγ].
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void PairOpposites<T>(double* rods, int atoms, int reach, double* series)
        where T : unmanaged, ILanes<T>
    {
        long size = 9L * atoms * atoms * Pair;
        for (int pair = 0; pair < atoms * atoms; pair++)
        for (int e = 0; e < 9; e++)
        for (int h = 0; h < Lanes; h += Width<T>())
        {
            double* centre = rods + ((long)pair * (2 * reach + 1) + reach) * Block + e * Pair + h;
            int row = pair / atoms * 3 + e / 3;
            int column = pair % atoms * 3 + e % 3;
            double* to = series + (row * 3 * atoms + column) * Pair + h;
            Complexes<T>.Load(centre).Store(to);
            for (int l = 1; l <= reach; l++)
            {
                Complexes<T> plus = Complexes<T>.Load(centre + l * Block);
                Complexes<T> minus = Complexes<T>.Load(centre - l * Block);
                new Complexes<T>(plus.Re + minus.Re, plus.Im + minus.Im).Store(to + (2 * l - 1) * size);
                new Complexes<T>(minus.Im - plus.Im, plus.Re - minus.Re).Store(to + 2 * l * size);
            }
        }
    }

    /// <summary>matrices[p] = Σ_h factors[h, p] series[h], for the triplets p of a batch.</summary>
    /// <remarks>
    /// Each matrix and each term of the series is size doubles long. The factor of h = 0 is taken as 1.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SumSeries<T>(double* series, double* factors, int harmonics, int size, double* matrices)
        where T : unmanaged, ILanes<T>
    {
        for (int element = 0; element < size; element += Pair)
        for (int at = element; at < element + Lanes; at += Width<T>())
        {
            Complexes<T> a = Complexes<T>.Load(series + at);
            Complexes<T> b = a;
            Complexes<T> c = a;
            Complexes<T> d = a;
            double* from = series + at + size;
            for (double* f = factors + Batch, end = factors + harmonics * Batch; f < end; f += Batch, from += size)
            {
                var term = Complexes<T>.Load(from);
                a = a.Plus(term, (T)f[0]);
                b = b.Plus(term, (T)f[1]);
                c = c.Plus(term, (T)f[2]);
                d = d.Plus(term, (T)f[3]);
            }

            a.Store(matrices + at);
            b.Store(matrices + at + size);
            c.Store(matrices + at + 2 * size);
            d.Store(matrices + at + 3 * size);
        }
    }

    /// <summary>
    /// target[c, band] = Σ_k amplitudes[band, k] source[k, c]. The result is transposed, so a second call takes the
    /// other leg.
    /// </summary>
    /// <remarks>
    /// Source and target are n×n elements. The amplitudes are n×n plain complex numbers, which all lanes share.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Contract<T>(double* source, double* amplitudes, nint n, double* target)
        where T : unmanaged, ILanes<T>
    {
        nint stride = n * Pair;
        for (nint column = 0; column < n; column += 3)
        for (nint band = 0; band < n; band += 3)
        for (int h = 0; h < Lanes; h += Width<T>())
        {
            // Three columns (a, b, c) by three bands (0, 1, 2) stay in registers.
            Complexes<T> a0 = default;
            Complexes<T> a1 = default;
            Complexes<T> a2 = default;
            Complexes<T> b0 = default;
            Complexes<T> b1 = default;
            Complexes<T> b2 = default;
            Complexes<T> c0 = default;
            Complexes<T> c1 = default;
            Complexes<T> c2 = default;
            double* from = source + column * Pair + h;
            for (double* u = amplitudes + 2 * n * band, end = u + 2 * n; u < end; u += 2, from += stride)
            {
                Complexes<T> a = Complexes<T>.Load(from);
                Complexes<T> b = Complexes<T>.Load(from + Pair);
                Complexes<T> c = Complexes<T>.Load(from + 2 * Pair);
                var factor = Complexes<T>.Broadcast(u);
                a0 = a0.Plus(a, factor);
                b0 = b0.Plus(b, factor);
                c0 = c0.Plus(c, factor);
                factor = Complexes<T>.Broadcast(u + 2 * n);
                a1 = a1.Plus(a, factor);
                b1 = b1.Plus(b, factor);
                c1 = c1.Plus(c, factor);
                factor = Complexes<T>.Broadcast(u + 4 * n);
                a2 = a2.Plus(a, factor);
                b2 = b2.Plus(b, factor);
                c2 = c2.Plus(c, factor);
            }

            double* to = target + column * stride + band * Pair + h;
            Complexes<T>.StoreThree(a0, a1, a2, to);
            Complexes<T>.StoreThree(b0, b1, b2, to + stride);
            Complexes<T>.StoreThree(c0, c1, c2, to + 2 * stride);
        }
    }

    /// <summary>target[e] = |source[e]|².</summary>
    /// <remarks>The source holds elements, and the target eight real numbers for each of them.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SquareModulus<T>(double* source, int count, double* target)
        where T : unmanaged, ILanes<T>
    {
        for (int e = 0; e < count; e++, source += Pair, target += Lanes)
        for (int h = 0; h < Lanes; h += Width<T>())
        {
            var z = Complexes<T>.Load(source + h);
            T.MultiplyAdd(z.Re, z.Re, z.Im * z.Im).Store(target + h);
        }
    }

    /// <summary>A complex number in each lane.</summary>
    private readonly struct Complexes<T>(T re, T im)
        where T : unmanaged, ILanes<T>
    {
        public readonly T Re = re;
        public readonly T Im = im;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Complexes<T> Load(double* at) => new(*(T*)at, *(T*)(at + Lanes));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Complexes<T> Broadcast(double* number) => new((T)number[0], (T)number[1]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void StoreThree(Complexes<T> a, Complexes<T> b, Complexes<T> c, double* at)
        {
            a.Store(at);
            b.Store(at + Pair);
            c.Store(at + 2 * Pair);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(double* at, int toImaginary = Lanes)
        {
            Re.Store(at);
            Im.Store(at + toImaginary);
        }

        // this + z × real
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Complexes<T> Plus(Complexes<T> z, T real) =>
            new(T.MultiplyAdd(z.Re, real, Re), T.MultiplyAdd(z.Im, real, Im));

        // this + z × w
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Complexes<T> Plus(Complexes<T> z, Complexes<T> w) =>
            new(
                T.MultiplyAdd(z.Im, -w.Im, T.MultiplyAdd(z.Re, w.Re, Re)),
                T.MultiplyAdd(z.Re, w.Im, T.MultiplyAdd(z.Im, w.Re, Im))
            );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Complexes<T> Plus(Complexes<T> z, double real, double imaginary) =>
            Plus(z, new Complexes<T>((T)real, (T)imaginary));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// The sums Σ_r B(i, j, r) exp(2πi q·r) over the Wigner-Seitz images r of atom j as seen from atom i, for i ≥ j.
/// </summary>
/// <remarks>
/// Weights are folded into the real 3×3 blocks B, so a term costs one phase and 18 multiply-adds. On the diagonal the
/// terms at r and −r are each other's adjoints, and only one is kept.
/// </remarks>
internal sealed class LatticeSum
{
    /// <summary>The lanes in one result: nine real parts, row by row, then nine imaginary parts.</summary>
    public const int BlockLength = 18;

    // A term is its Cartesian r, followed by the nine elements of its block.
    private const int Stride = 12;
    private readonly double[] terms;
    private readonly int[] starts;

    /// <summary>
    /// Tabulates blocks given for each primitive atom and supercell atom, of which only the Hermitian part counts.
    /// </summary>
    public LatticeSum(CellSet cells, Func<int, int, Mat3> blockOf)
    {
        int atoms = cells.Primitive.Count;
        int pair = 0;
        var copies = new List<int>[atoms];
        for (int atom = 0; atom < cells.Supercell.Count; atom++)
            (copies[cells.PrimitiveOf(atom)] ??= []).Add(atom);
        var table = new List<double>();
        starts = new int[atoms * (atoms + 1) / 2 + 1];
        for (int i = 0; i < atoms; i++)
        for (int j = 0; j <= i; j++)
        {
            foreach (int atom in copies[j])
            {
                var block =
                    0.5 * (blockOf(i, atom) + blockOf(j, cells.RelativeTo(atom, cells.Representatives[i])).Transpose());
                if (block.MaxAbs == 0)
                    continue;
                var images = cells.Images[i, atom];
                foreach (var image in images)
                {
                    double share = (i == j ? ShareOnDiagonal(image.Round()) : 1) / images.Length;
                    if (share == 0)
                        continue;
                    table.AddRange(cells.Primitive.Lattice.ToCartesian(image).ToArray());
                    table.AddRange((share * block).ToArray());
                }
            }

            starts[++pair] = table.Count;
            ScratchLength = Math.Max(ScratchLength, 2 * (starts[pair] - starts[pair - 1]) / Stride);
        }

        terms = CollectionsMarshal.AsSpan(table).ToArray();
    }

    /// <summary>The lanes of scratch that <see cref="Evaluate"/> needs.</summary>
    public int ScratchLength { get; }

    /// <summary>The number of terms of all pairs.</summary>
    public int TermCount => terms.Length / Stride;

    /// <summary>
    /// One pair's sum at the Cartesian q of each lane; or, for an axis from 0 to 2, its derivative along that axis of
    /// q.
    /// </summary>
    /// <remarks>
    /// The scratch takes the real parts of the phases of all terms, and then their imaginary parts. The block is laid
    /// out as <see cref="BlockLength"/> says.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate<T>(int i, int j, Span<T> q, int axis, Span<T> scratch, Span<T> block)
        where T : unmanaged, ILanes<T>
    {
        int pair = i * (i + 1) / 2 + j;
        int count = (starts[pair + 1] - starts[pair]) / Stride;
        ReadOnlySpan<double> table = terms.AsSpan(starts[pair], count * Stride);
        Phases(table, q, axis, scratch[..count], scratch.Slice(count, count));
        for (int part = 0; part < 2; part++)
        {
            Span<T> phases = scratch.Slice(part * count, count);
            Span<T> sum = block.Slice(9 * part, 9);
            T xx = 0.0;
            T xy = 0.0;
            T xz = 0.0;
            T yx = 0.0;
            T yy = 0.0;
            T yz = 0.0;
            T zx = 0.0;
            T zy = 0.0;
            T zz = 0.0;
            for (int t = 0; t < phases.Length; t++)
            {
                var b = table.Slice(t * Stride + 3, 9);
                T phase = phases[t];
                xx = T.AddScaled(phase, in b[0], xx);
                xy = T.AddScaled(phase, in b[1], xy);
                xz = T.AddScaled(phase, in b[2], xz);
                yx = T.AddScaled(phase, in b[3], yx);
                yy = T.AddScaled(phase, in b[4], yy);
                yz = T.AddScaled(phase, in b[5], yz);
                zx = T.AddScaled(phase, in b[6], zx);
                zy = T.AddScaled(phase, in b[7], zy);
                zz = T.AddScaled(phase, in b[8], zz);
            }

            // On the diagonal, add the adjoint: the transpose of the real part, and minus that of the imaginary part.
            double sign = part == 0 ? 1 : -1;
            T adjoint = i == j ? sign : 0.0;
            sum[0] = T.MultiplyAdd(adjoint, xx, xx);
            sum[1] = T.MultiplyAdd(adjoint, yx, xy);
            sum[2] = T.MultiplyAdd(adjoint, zx, xz);
            sum[3] = T.MultiplyAdd(adjoint, xy, yx);
            sum[4] = T.MultiplyAdd(adjoint, yy, yy);
            sum[5] = T.MultiplyAdd(adjoint, zy, yz);
            sum[6] = T.MultiplyAdd(adjoint, xz, zx);
            sum[7] = T.MultiplyAdd(adjoint, yz, zy);
            sum[8] = T.MultiplyAdd(adjoint, zz, zz);
        }
    }

    // Of r and −r, the one whose first non-zero component is positive is kept. The term at 0 is its own partner.
    private static double ShareOnDiagonal(Int3 r) =>
        r switch
        {
            (0, 0, 0) => 0.5,
            (> 0, _, _) or (0, > 0, _) or (0, 0, > 0) => 1,
            _ => 0,
        };

    // re[t] + i im[t] = exp(2πi q·r_t) for each term t of the table; or, for an axis, that times 2πi r_t[axis].
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Phases<T>(ReadOnlySpan<double> table, Span<T> q, int axis, Span<T> re, Span<T> im)
        where T : unmanaged, ILanes<T>
    {
        T x = q[0];
        T y = q[1];
        T z = q[2];
        for (int t = 0; t < re.Length; t++)
        {
            var r = table.Slice(t * Stride, 3);
            LaneMath.CosSinTurns(T.AddScaled(x, in r[0], T.AddScaled(y, in r[1], z * r[2])), out T cos, out T sin);
            re[t] = axis < 0 ? cos : sin * (-Math.Tau * r[axis]);
            im[t] = axis < 0 ? sin : cos * (Math.Tau * r[axis]);
        }
    }
}

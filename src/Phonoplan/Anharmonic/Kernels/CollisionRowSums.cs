using System.Runtime.CompilerServices;
using Phonoplan.Numerics;
using static Phonoplan.Anharmonic.Kernels.LaneAccess;

namespace Phonoplan.Anharmonic.Kernels;

/// <summary>One thread's sum of the rows of the collision matrix for eight bands of a q-point.</summary>
/// <remarks>
/// Off the diagonal, Ω(λ₀, λ₁) = (18π/h²) Σ_λ₂ |Φ|² (δ + δ + δ)/sinh(hν₂/2k_B T). The unknown is a vector that turns
/// with q, so the column of q₁ is added to that of its irreducible point, times the rotation between the two (Chaput,
/// Phys. Rev. Lett. 110, 265506).
/// </remarks>
internal sealed unsafe class CollisionRowSums
{
    private const int Lanes = InteractionKernel.Lanes;

    private readonly ZoneGrid grid;
    private readonly double[][] fluctuations;
    private readonly double[] rotations;
    private readonly AlignedBuffer passing;
    private readonly AlignedBuffer[] rows;
    private readonly int bands;

    /// <param name="modes">The modes on the mesh.</param>
    /// <param name="fluctuations">1/(2 sinh(hν/2k_B T)) for each temperature and irreducible mode.</param>
    public CollisionRowSums(ModeTable modes, double[][] fluctuations)
    {
        grid = modes.Grid;
        bands = modes.Bands;
        this.fluctuations = fluctuations;
        passing = new(bands * bands * Lanes);
        rows = Array.ConvertAll(fluctuations, row => new AlignedBuffer(row.Length * 9 * Lanes));
        rotations = new double[9 * grid.CartesianRotations.Length];
        for (int r = 0; r < grid.CartesianRotations.Length; r++)
            grid.CartesianRotations[r].CopyTo(rotations.AsSpan(9 * r));
    }

    /// <summary>Where the caller adds up weight × |Φ|² × δ of one triplet, as [band of q₁, band of q₂, lane].</summary>
    public double* Passing => passing.Start;

    /// <summary>
    /// Adds the triplet in <see cref="Passing"/>, and clears that. Half its weight goes to each of q₁ and q₂.
    /// </summary>
    public void Add(int first, int second)
    {
        if (IsWide)
            Add<Lanes8>(first, second);
        else
            Add<LanesN>(first, second);
        passing.Span.Clear();
    }

    /// <summary>
    /// Moves the sums, times a factor, to rows [band, axis, irreducible mode, axis] for each temperature.
    /// </summary>
    /// <remarks>The sums are held as [irreducible mode, axis, axis, lane], with a band of q₀ in each lane.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(double[][] target, int firstBand, double factor)
    {
        int modes = fluctuations[0].Length;
        for (int t = 0; t < rows.Length; t++)
        {
            double[] to = target[t];
            double* from = rows[t].Start;
            for (int mode = 0; mode < modes; mode++)
            for (int e = 0; e < 9; e++, from += Lanes)
            for (int lane = 0; lane < Lanes && firstBand + lane < bands; lane++)
            {
                int row = (firstBand + lane) * 3 + e / 3;
                to[(row * modes + mode) * 3 + e % 3] = factor * from[lane];
            }

            rows[t].Span.Clear();
        }
    }

    // rows[t][class of q₁, b₁, αβ, lane] += R_αβ Σ_b₂ passing[b₁, b₂, lane] fluctuations[t][class of q₂, b₂], where R
    // is the rotation of q₁. Then the same with q₁ and q₂ exchanged.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add<T>(int first, int second)
        where T : unmanaged, ILanes<T>
    {
        for (int leg = 0; leg < 2; leg++)
        {
            // The column is that of one phonon, and the bands of the other are summed over.
            var (point, other) = leg == 0 ? (first, second) : (second, first);
            var (step, otherStep) = leg == 0 ? (bands * Lanes, Lanes) : (Lanes, bands * Lanes);
            var rotation = rotations.AsSpan(9 * grid.RotationTo(point), 9);
            for (int t = 0; t < rows.Length; t++)
            {
                var factors = fluctuations[t].AsSpan(grid.ClassOf(other) * bands, bands);
                double* row = rows[t].Start + (long)grid.ClassOf(point) * bands * 9 * Lanes;
                for (int band = 0; band < bands; band++, row += 9 * Lanes)
                for (int h = 0; h < Lanes; h += Width<T>())
                {
                    T sum = default;
                    double* from = passing.Start + band * step + h;
                    for (int b = 0; b < factors.Length; b++, from += otherStep)
                        sum = T.MultiplyAdd(Load<T>(from), (T)factors[b], sum);
                    for (int e = 0; e < rotation.Length; e++)
                        T.MultiplyAdd(sum, (T)rotation[e], Load<T>(row + e * Lanes + h)).Store(row + e * Lanes + h);
                }
            }
        }
    }
}

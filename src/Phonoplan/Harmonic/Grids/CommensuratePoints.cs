using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// The q-points whose waves fit the supercell. There the force constants give the modes without interpolation.
/// </summary>
internal static class CommensuratePoints
{
    /// <summary>One for each primitive cell of the supercell, in the first zone, starting with Γ.</summary>
    public static Vec3[] Of(CellSet cells)
    {
        var matrix = cells.PrimitiveToSupercell.Transpose();
        var classes = new LatticeQuotient(matrix);
        var inverse = ((Mat3)matrix).Inverse();
        var zone = new BrillouinZone(cells.Primitive.Lattice);
        var points = new Vec3[classes.Count];
        for (int n = 0; n < points.Length; n++)
        {
            var q = (inverse * classes.PointAt(n)).Centre();
            points[n] = q + zone.StepInto(q);
        }

        return points;
    }

    /// <summary>
    /// Adds a multiple of the inverse transform (1/N) Σ_q D_ij(q) exp(−2πi q·r) of matrices [point, row, column] at
    /// these points to blocks indexed [primitive atom, supercell atom, α, β].
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddToSupercell(
        CellSet cells,
        ReadOnlySpan<Vec3> points,
        ReadOnlySpan<Complex> matrices,
        double factor,
        Span<double> blocks
    )
    {
        int size = 3 * cells.Primitive.Count;
        var phases = new Complex[cells.Supercell.Count];
        for (int point = 0; point < points.Length; point++)
        {
            Phases(cells, points[point], phases);
            var matrix = matrices.Slice(point * size * size, size * size);
            for (int i = 0, at = 0; i < cells.Primitive.Count; i++)
            for (int atom = 0; atom < phases.Length; atom++)
            {
                var phase =
                    phases[cells.Representatives[i]] * Complex.Conjugate(phases[atom]) * (factor / points.Length);
                for (int a = 0, from = 3 * (i * size + cells.PrimitiveOf(atom)); a < 3; a++, from += size)
                {
                    foreach (var element in matrix.Slice(from, 3))
                        blocks[at++] += element.Real * phase.Real - element.Imaginary * phase.Imaginary;
                }
            }
        }
    }

    // exp(2πi q·r) at each supercell atom.
    private static void Phases(CellSet cells, Vec3 q, Span<Complex> phases)
    {
        var inSupercell = Math.Tau * q * (Mat3)cells.PrimitiveToSupercell;
        for (int atom = 0; atom < phases.Length; atom++)
            phases[atom] = Complex.FromPolarCoordinates(1, inSupercell.Dot(cells.Supercell.Atoms[atom].Position));
    }
}

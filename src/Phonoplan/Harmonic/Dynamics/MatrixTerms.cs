using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// The tables from which dynamical matrices are summed. They are made once and shared by all threads.
/// </summary>
internal sealed class MatrixTerms
{
    // The share of the dipole sum's cutoff up to which a q can be used as it is.
    private const double SafeShareOfCutoff = 0.45;

    // In eV/(Å²·amu): far past any crystal, and small enough that no square of a sum overflows.
    private const double LargestElement = 1e100;

    private readonly BrillouinZone? zone;

    public MatrixTerms(HarmonicConstants constants, BornCharges? born, NacMethod method)
    {
        var cells = constants.Cells;
        Primitive = cells.Primitive;
        Reciprocal = cells.Primitive.Lattice.Reciprocal;
        double[] blocks = MassWeighted(constants);
        if (born is not null)
        {
            born.RequireValid(Primitive.Count);
            zone = new(Primitive.Lattice);
            Dipoles = new(Primitive, born);
            if (method == NacMethod.Wang)
                WangShares = new(cells, (_, _) => 1.0 / cells.CellCount * Mat3.Identity);
            else
            {
                GonzeLee = new(Primitive, Dipoles);
                SubtractDipoles(cells, blocks);
            }
        }

        ShortRange = new(cells, (i, atom) => Mat3.From(blocks.AsSpan(9 * (i * cells.Supercell.Count + atom))));
    }

    public Crystal Primitive { get; }

    public Mat3 Reciprocal { get; }

    /// <summary>The force constants less their dipole part. It is null only while that part is being found.</summary>
    public LatticeSum? ShortRange { get; }

    public DipoleTerm? Dipoles { get; }

    public GonzeLeeSum? GonzeLee { get; }

    /// <summary>
    /// Wang's method shares the G = 0 term equally among the supercell's cells: this sums those shares.
    /// </summary>
    public LatticeSum? WangShares { get; }

    /// <summary>The reciprocal lattice vector to add to q before the dipole term is evaluated.</summary>
    /// <remarks>
    /// That term is built around Γ, so a q from another zone must come home. One within ±½ stays, as in phonopy, unless
    /// the basis is so skewed that the truncated sum would be out by more than about 10⁻³ THz.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int3 StepHome(Vec3 q)
    {
        if (zone is null)
            return default;
        bool stays =
            q.MaxAbs < 0.5 + QGrid.Arithmetic
            && (GonzeLee is null || (q * Reciprocal).Length < SafeShareOfCutoff * GonzeLee.Cutoff);
        return stays ? default : zone.StepInto(q);
    }

    /// <summary>
    /// The matrices at some points, [point, row, column]; or, for an axis from 0 to 2, their derivatives along it.
    /// </summary>
    public Complex[] Matrices(ReadOnlySpan<Vec3> points, Vec3? gammaDirection, int axis, int width)
    {
        int square = Limits.RequireDoubles(
            9.0 * Primitive.Count * Primitive.Count,
            "a dynamical matrix",
            "use a smaller primitive cell."
        );
        var matrices = new Complex[
            Limits.RequireDoubles(2.0 * square * points.Length, "the dynamical matrices", "use fewer q-points.") / 2
        ];
        var batch = MatrixBatch.Create(this, width, withVectors: false);
        for (int point = 0; point < points.Length; point++)
        {
            if (point % width == 0)
            {
                batch.Load(points[point..], gammaDirection);
                batch.Build(axis);
            }

            batch.GetMatrix(point % width, matrices.AsSpan(point * square, square));
        }

        return matrices;
    }

    private static double[] MassWeighted(HarmonicConstants constants)
    {
        var cells = constants.Cells;
        var blocks = constants.Compact.ToArray();
        for (int i = 0, at = 0; i < cells.Primitive.Count; i++)
        for (int atom = 0; atom < cells.Supercell.Count; atom++)
        {
            double scale =
                1 / Math.Sqrt(cells.Primitive.Atoms[i].Mass * cells.Primitive.Atoms[cells.PrimitiveOf(atom)].Mass);
            for (int n = 0; n < 9; n++)
            {
                if (!(Math.Abs(blocks[at++] *= scale) < LargestElement))
                    throw new RefusalException(
                        "a force constant is not a finite number.",
                        "check the forces and displacements."
                    );
            }
        }

        return blocks;
    }

    // The supercell's constants already hold the dipole forces at its commensurate q. Transforming the dipole term at
    // those q back and taking it out leaves a short-ranged rest, and makes the total exact there.
    private void SubtractDipoles(CellSet cells, double[] blocks)
    {
        var points = CommensuratePoints.Of(cells);
        int width = MatrixBatch.WidthFor(3 * Primitive.Count, points.Length);
        var dipoleMatrices = Matrices(points, gammaDirection: null, axis: -1, width);
        CommensuratePoints.AddToSupercell(cells, points, dipoleMatrices, factor: -1, blocks);
    }
}

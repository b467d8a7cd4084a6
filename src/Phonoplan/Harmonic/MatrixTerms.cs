using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>The tables from which dynamical matrices are summed. They are made once and shared by all threads.</summary>
internal sealed class MatrixTerms
{
    private readonly BrillouinZone? zone;

    public MatrixTerms(HarmonicConstants constants, BornCharges? born, NacMethod method)
    {
        var cells = constants.Cells;
        (Primitive, Reciprocal) = (cells.Primitive, cells.Primitive.Lattice.Reciprocal);
        double[] blocks = MassWeighted(constants);
        if (born is not null)
        {
            born.RequireValid(Primitive.Count);
            (zone, Dipoles) = (new(Primitive.Lattice), new(Primitive, born));
            if (method == NacMethod.Wang) WangShares = new(cells, (_, _) => 1.0 / cells.CellCount * Mat3.Identity);
            else
            {
                GonzeLee = new(Primitive, born);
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

    /// <summary>Wang's method shares the G = 0 term equally among the supercell's cells: this sums those shares.</summary>
    public LatticeSum? WangShares { get; }

    /// <summary>The reciprocal lattice vector to add to q before the dipole term is evaluated.</summary>
    /// <remarks>That term is built around Γ, so a q from another zone must come home. One within ±½ stays, as in phonopy,
    /// unless the basis is so skewed that the truncated sum would suffer.</remarks>
    public Int3 StepHome(Vec3 q) => zone is null || (q.MaxAbs < 0.5 + 1e-9 && (GonzeLee is null || (q * Reciprocal).Length < 0.3 * GonzeLee.Cutoff))
        ? default
        : zone.StepInto(q);

    private static double[] MassWeighted(HarmonicConstants constants)
    {
        var (cells, blocks) = (constants.Cells, constants.Compact.ToArray());
        for (int i = 0, at = 0; i < cells.Primitive.Count; i++)
            for (int atom = 0; atom < cells.Supercell.Count; atom++)
            {
                double scale = 1 / Math.Sqrt(cells.Primitive.Atoms[i].Mass * cells.Primitive.Atoms[cells.PrimitiveOf(atom)].Mass);
                for (int n = 0; n < 9; n++)
                    if (!(Math.Abs(blocks[at++] *= scale) < 1e100))
                        throw new RefusalException("a force constant is not a finite number.", "check the forces and displacements.");
            }

        return blocks;
    }

    // The supercell's constants already hold the dipole forces at its commensurate q. Transforming the dipole term at
    // those q back and taking it out leaves a short-ranged rest, and makes the total exact there.
    private void SubtractDipoles(CellSet cells, double[] blocks)
    {
        var points = CommensuratePoints.Of(cells);
        int size = 3 * Primitive.Count, atoms = cells.Supercell.Count;
        var batch = MatrixBatch.Create(this, MatrixBatch.WidthFor(size, points.Length), withVectors: false);
        var (matrix, phases) = (new Complex[size * size], new Complex[atoms]);
        for (int start = 0; start < points.Length; start += batch.Width)
        {
            var some = points.AsSpan(start, Math.Min(batch.Width, points.Length - start));
            batch.Load(some, null);
            batch.Build();
            for (int lane = 0; lane < some.Length; lane++)
            {
                batch.GetMatrix(lane, matrix);
                CommensuratePoints.Phases(cells, some[lane], phases);
                for (int i = 0, at = 0; i < Primitive.Count; i++)
                    for (int atom = 0; atom < atoms; atom++)
                    {
                        var phase = phases[cells.Representatives[i]] * Complex.Conjugate(phases[atom]) / points.Length;
                        for (int a = 0, from = 3 * (i * size + cells.PrimitiveOf(atom)); a < 3; a++, from += size)
                            for (int b = 0; b < 3; b++) blocks[at++] -= matrix[from + b].Real * phase.Real - matrix[from + b].Imaginary * phase.Imaginary;
                    }
            }
        }
    }
}

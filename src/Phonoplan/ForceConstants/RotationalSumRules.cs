using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>The conditions that make the flexural branch of a sheet quadratic in q. With r the vector from atom i to atom j:
/// Born-Huang, Σ_j Φ_αβ(i, j) r_γ = Σ_j Φ_αγ(i, j) r_β, says that a rigid rotation gives no force;
/// Huang, Σ_ij Φ_αβ(i, j) r_γ r_δ = Σ_ij Φ_γδ(i, j) r_α r_β, says that there is no stress.</summary>
/// <remarks>Both hold only for a relaxed structure. The vectors are shared among the nearest images, as in the dynamical matrix.</remarks>
public static class RotationalSumRules
{
    /// <summary>The nearest constants that obey these rules as well as the space group, permutation and translation.</summary>
    /// <param name="constants">The constants.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="huang">False to impose the Born-Huang rule alone, as for a crystal under stress.</param>
    /// <param name="cutoff">If given, the constants stay zero between atoms this far apart (Å) or more.</param>
    public static HarmonicConstants ImposeRotationalSumRules(
        this HarmonicConstants constants,
        CrystalSymmetry symmetry,
        bool huang = true,
        double? cutoff = null
    )
    {
        var cells = constants.Cells;
        var basis = new OrbitBasis(new(cells, symmetry), 2, cutoff);
        var rules = new Rules(cells, huang);
        double[] coefficients = basis.Reduce(constants.Compact),
            values = new double[basis.Length];
        KrylovSolver.Constrain(
            coefficients,
            rules.Count,
            Math.Sqrt(cells.Supercell.Count),
            (x, sums) =>
            {
                basis.Expand(x, values);
                rules.Apply(values, sums);
            },
            (sums, x) =>
            {
                rules.ApplyTransposed(sums, values);
                basis.Reduce(values, x);
            }
        );
        return new(cells, basis.Expand(coefficients));
    }

    /// <summary>The largest violations: of the Born-Huang rule in eV/Å, and of the Huang rule in eV per primitive cell.</summary>
    public static (double BornHuang, double Huang) RotationalViolation(this HarmonicConstants constants)
    {
        var rules = new Rules(constants.Cells, huang: true);
        var sums = new double[rules.Count];
        rules.Apply(constants.Compact, sums);
        return (
            rules.Range * sums[rules.BornHuangStart..rules.HuangStart].Max(Math.Abs),
            rules.HuangUnit * sums[rules.HuangStart..].Max(Math.Abs)
        );
    }

    /// <summary>The acoustic, Born-Huang and Huang sums as a linear map of compact constants, scaled to rows of like length.</summary>
    private sealed class Rules
    {
        private readonly int atoms;
        private readonly Vec3[] means;
        private readonly Mat3[] squares;

        public Rules(CellSet cells, bool huang)
        {
            atoms = cells.Supercell.Count;
            (means, squares) = (new Vec3[cells.Primitive.Count * atoms], new Mat3[cells.Primitive.Count * atoms]);
            for (int pair = 0; pair < means.Length; pair++)
            {
                var images = cells.Images[pair / atoms, pair % atoms];
                foreach (var image in images)
                {
                    var r = cells.Primitive.Lattice.ToCartesian(image);
                    means[pair] += r / images.Length;
                    if (huang)
                        squares[pair] += 1.0 / images.Length * Mat3.Outer(r, r);
                    Range = Math.Max(Range, r.Length);
                }
            }

            (BornHuangStart, HuangStart, HuangUnit) = (
                9 * cells.Primitive.Count,
                36 * cells.Primitive.Count,
                Range * Range * Math.Sqrt(cells.Primitive.Count)
            );
        }

        /// <summary>The longest vector in Å, and the unit of length of the sums.</summary>
        public double Range { get; } = 1;

        public double HuangUnit { get; }

        public int BornHuangStart { get; }

        public int HuangStart { get; }

        public int Count => HuangStart + 81;

        public void Apply(ReadOnlySpan<double> compact, double[] sums)
        {
            Array.Clear(sums);
            Span<(int Row, double Weight)> terms = stackalloc (int, double)[25];
            for (int element = 0; element < compact.Length; element++)
                foreach (var (row, weight) in Terms(element, terms))
                    sums[row] += weight * compact[element];
        }

        public void ApplyTransposed(double[] sums, Span<double> compact)
        {
            compact.Clear();
            Span<(int Row, double Weight)> terms = stackalloc (int, double)[25];
            for (int element = 0; element < compact.Length; element++)
                foreach (var (row, weight) in Terms(element, terms))
                    compact[element] += weight * sums[row];
        }

        // The sums in which one Φ_αβ(i, j) appears.
        private Span<(int Row, double Weight)> Terms(int element, Span<(int Row, double Weight)> terms)
        {
            var (pair, alphaBeta) = Math.DivRem(element, 9);
            int atom = pair / atoms,
                beta = alphaBeta % 3,
                first = BornHuangStart + 27 * atom + 9 * (alphaBeta / 3),
                n = 0;
            terms[n++] = (9 * atom + alphaBeta, 1);
            for (int gamma = 0; gamma < 3; gamma++)
            {
                terms[n++] = (first + 3 * beta + gamma, means[pair][gamma] / Range);
                terms[n++] = (first + 3 * gamma + beta, -means[pair][gamma] / Range);
            }

            for (int gammaDelta = 0; gammaDelta < 9; gammaDelta++)
            {
                double weight = squares[pair][gammaDelta / 3, gammaDelta % 3] / HuangUnit;
                terms[n++] = (HuangStart + 9 * alphaBeta + gammaDelta, weight);
                terms[n++] = (HuangStart + 9 * gammaDelta + alphaBeta, -weight);
            }

            return terms;
        }
    }
}

using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>
/// The conditions that make the flexural branch of a sheet quadratic in q. With r the vector from atom i to atom j:
/// Born-Huang, Σ_j Φ_αβ(i, j) r_γ = Σ_j Φ_αγ(i, j) r_β, says that a rigid rotation gives no force; Huang, Σ_ij Φ_αβ(i,
/// j) r_γ r_δ = Σ_ij Φ_γδ(i, j) r_α r_β, says that there is no stress.
/// </summary>
/// <remarks>
/// Both hold only for a relaxed structure. The vectors are shared among the nearest images, as in the dynamical matrix.
/// </remarks>
public static class RotationalSumRules
{
    // In Å: how far four decimals can move a bond in a cell of 50 Å. A condition that rests on less, such as on the
    // buckling of a flat sheet, comes from rounding and is not imposed.
    private const double BondUncertainty = 5e-3;

    /// <summary>
    /// The nearest constants that obey these rules as well as the space group, permutation and translation.
    /// </summary>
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
        var group = new SupercellGroup(cells, symmetry);
        var space = new InvariantSpace(group, 2, cutoff);
        var bonds = new BondMoments(cells, space.Basis.Tuples);
        bonds.Symmetrise(group.Operations);
        var rules = new Rules(cells, bonds, huang);
        double[] Change(double[] multipliers) => space.Nearest(rules.ApplyTransposed(multipliers));

        double[] values = space.Nearest(constants.Compact);
        double rowLength = Math.Sqrt(bonds.Neighbours);
        double[] multipliers = FirmConstraints.Multipliers(
            trial => rules.Apply(Change(trial)),
            rules.Apply(values),
            weakest: rowLength * BondUncertainty / bonds.Range,
            tolerance: KrylovSolver.Rounding * rowLength * RealVectors.Length(values)
        );
        RealVectors.Combine(values, -1, Change(multipliers), values);
        return new(cells, values);
    }

    /// <summary>
    /// The largest violations: of the Born-Huang rule in eV/Å, and of the Huang rule in eV per primitive cell.
    /// </summary>
    public static (double BornHuang, double Huang) RotationalViolation(this HarmonicConstants constants)
    {
        var bonds = new BondMoments(constants.Cells);
        var rules = new Rules(constants.Cells, bonds, huang: true);
        double[] sums = rules.Apply(constants.Compact);
        return (
            bonds.Range * sums[..rules.HuangStart].Max(Math.Abs),
            rules.HuangUnit * sums[rules.HuangStart..].Max(Math.Abs)
        );
    }

    /// <summary>The Born-Huang and Huang sums as a linear map of compact constants, with rows of like length.</summary>
    private sealed class Rules(CellSet cells, BondMoments bonds, bool huang)
    {
        private const int MostTerms = 24;

        public double HuangUnit { get; } = bonds.Range * bonds.Range * Math.Sqrt(cells.Primitive.Count);

        public int HuangStart { get; } = 27 * cells.Primitive.Count;

        public double[] Apply(ReadOnlySpan<double> compact)
        {
            var sums = new double[HuangStart + 81];
            Span<(int Row, double Weight)> terms = stackalloc (int, double)[MostTerms];
            for (int element = 0; element < compact.Length; element++)
            {
                foreach (var (row, weight) in Terms(element, terms))
                    sums[row] += weight * compact[element];
            }

            return sums;
        }

        public double[] ApplyTransposed(double[] sums)
        {
            var compact = new double[9 * bonds.Means.Length];
            Span<(int Row, double Weight)> terms = stackalloc (int, double)[MostTerms];
            for (int element = 0; element < compact.Length; element++)
            {
                foreach (var (row, weight) in Terms(element, terms))
                    compact[element] += weight * sums[row];
            }

            return compact;
        }

        // The sums in which one Φ_αβ(i, j) appears.
        private Span<(int Row, double Weight)> Terms(int element, Span<(int Row, double Weight)> terms)
        {
            var (pair, alphaBeta) = Math.DivRem(element, 9);
            var (alpha, beta) = Math.DivRem(alphaBeta, 3);
            int first = 27 * (pair / cells.Supercell.Count) + 9 * alpha;
            int count = 0;
            for (int gamma = 0; gamma < 3; gamma++)
            {
                double weight = bonds.Means[pair][gamma] / bonds.Range;
                terms[count++] = (first + 3 * beta + gamma, weight);
                terms[count++] = (first + 3 * gamma + beta, -weight);
            }

            for (int gammaDelta = 0; huang && gammaDelta < 9; gammaDelta++)
            {
                double weight = bonds.Squares[pair][gammaDelta / 3, gammaDelta % 3] / HuangUnit;
                terms[count++] = (HuangStart + 9 * alphaBeta + gammaDelta, weight);
                terms[count++] = (HuangStart + 9 * gammaDelta + alphaBeta, -weight);
            }

            return terms[..count];
        }
    }
}

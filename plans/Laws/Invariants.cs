using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Numerics;
using Phonoplan.Plans.Fakes;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Laws;

/// <summary>Laws that hold for any crystal, so that they need no reference data. Each throws a
/// <see cref="CheckFailedException"/> that says by how much it is broken.</summary>
/// <remarks>A tolerance is a fraction of the largest value concerned. Those of 10⁻⁸ allow for rounding only.</remarks>
public static class Invariants
{
    // On no symmetry element of any lattice.
    private static readonly ImmutableArray<Vec3> GeneralPoints = [new(0.11, 0.23, 0.37), new(-0.41, 0.07, 0.19)];

    /// <summary>Σ_i F_i = 0 in each supercell. The default allows for the rounding in a calculator's output.</summary>
    public static void NoNetForce(DisplacementSet dataset, double tolerance = 1e-3)
    {
        foreach (var (index, cell) in dataset.Cells.Index())
        {
            if (cell.Forces.IsEmpty)
                continue;
            var net = cell.Forces.Aggregate((a, b) => a + b);
            double largest = cell.Forces.Max(force => force.MaxAbs);
            Require($"the forces of supercell {index + 1} do not sum to zero", net.MaxAbs, tolerance, largest);
        }
    }

    /// <summary>The acoustic sum rule, Σ_j Φ(i, j) = Σ_i Φ(i, j) = 0.</summary>
    public static void SumRule(HarmonicConstants constants, double tolerance = 1e-8) =>
        Require("the force constants break the acoustic sum rule", constants.Drift(), tolerance, Largest(constants));

    /// <summary>The sum rule of the Born charges, Σ_i Z*_i = 0.</summary>
    public static void ChargeNeutrality(BornCharges born, double tolerance = 1e-8)
    {
        var net = born.Charges.Aggregate((a, b) => a + b);
        double largest = born.Charges.Max(charge => charge.MaxAbs);
        Require("the Born charges do not sum to zero", net.MaxAbs, tolerance, largest);
    }

    /// <summary>
    /// D(q) = D(q)†, and Φ_αβ(i, j) = Φ_βα(j, i), without which D is Hermitian only because it is made so.
    /// </summary>
    public static void Hermiticity(DynamicalMatrix dynamical, double tolerance = 1e-8)
    {
        var constants = dynamical.Constants;
        var asymmetries =
            from atom in constants.Cells.Representatives
            from other in Enumerable.Range(0, constants.Cells.Supercell.Count)
            select (constants[atom, other] - constants[other, atom].Transpose()).MaxAbs;
        double asymmetry = Largest(asymmetries);
        Require(
            "the force constants change when their two atoms are swapped",
            asymmetry,
            tolerance,
            Largest(constants)
        );

        int size = dynamical.BandCount;
        foreach (var q in GeneralPoints)
        {
            var matrix = dynamical.At(q);
            var transposed =
                from row in Enumerable.Range(0, size)
                from column in Enumerable.Range(0, size)
                select matrix[column * size + row];
            RequireConjugate("the dynamical matrix is not Hermitian", matrix, transposed, tolerance);
        }
    }

    /// <summary>D(−q) = D(q)*.</summary>
    public static void TimeReversal(DynamicalMatrix dynamical, double tolerance = 1e-8)
    {
        foreach (var q in GeneralPoints)
            RequireConjugate("the dynamical matrix breaks time reversal", dynamical.At(q), dynamical.At(-q), tolerance);
    }

    /// <summary>
    /// ν(Rᵀq) = ν(q) for each rotation R of a symmetry that the supercell keeps. The default allows for the cutoff of
    /// the dipole sum.
    /// </summary>
    public static void PointSymmetry(DynamicalMatrix dynamical, CrystalSymmetry symmetry, double tolerance = 1e-6)
    {
        var q = GeneralPoints[0];
        var star = symmetry.Rotations.Select(rotation => q * (Mat3)rotation);
        var modes = dynamical.Solve([q, .. star]);
        double[] expected = modes.Frequencies(0).ToArray();
        for (int point = 1; point < modes.Count; point++)
        {
            double[] found = modes.Frequencies(point).ToArray();
            RequireSame("equivalent q-points have different frequencies", expected, found, tolerance);
        }
    }

    /// <summary>
    /// ∫ g(ν) dν = 3N, summed over the curves. The default allows for sampling van Hove kinks at about a thousand
    /// frequencies.
    /// </summary>
    public static void DosNormalisation(DensityOfStates dos, int atoms, double tolerance = 5e-3)
    {
        double pitch = (dos.Frequencies[^1] - dos.Frequencies[0]) / (dos.Frequencies.Length - 1);
        double states = Enumerable.Range(0, dos.CurveCount).Sum(curve => dos.Curve(curve).ToArray().Sum()) * pitch;
        int bands = 3 * atoms;
        Require($"the density of states does not hold {bands} states", Math.Abs(states - bands), tolerance, bands);
    }

    /// <summary>
    /// What is computed from a crystal stays the same when the crystal is rotated, its origin shifted, or its atoms
    /// listed in another order.
    /// </summary>
    /// <param name="crystal">The crystal.</param>
    /// <param name="compute">Gives scalars that belong to no atom, such as the frequencies at reduced q-points.</param>
    /// <param name="tolerance">A fraction of the largest of them.</param>
    /// <param name="seed">Chooses the rotation, shift and order.</param>
    public static void SameInAnyDescription(
        Crystal crystal,
        Func<Crystal, IReadOnlyList<double>> compute,
        double tolerance = 1e-8,
        int seed = 0
    )
    {
        var expected = compute(crystal);
        RequireSame("rotating the crystal changes the result", expected, compute(crystal.Rotated(seed)), tolerance);
        RequireSame("shifting the origin changes the result", expected, compute(crystal.Shifted(seed)), tolerance);
        RequireSame("reordering the atoms changes the result", expected, compute(crystal.Reordered(seed)), tolerance);
    }

    /// <summary>Two routes to the same quantity give the same numbers.</summary>
    public static void RoutesAgree(
        IReadOnlyList<double> first,
        IReadOnlyList<double> second,
        double tolerance = 1e-8
    ) => RequireSame("the two routes disagree", first, second, tolerance);

    // Math.Max keeps a NaN, which Enumerable.Max would drop.
    private static double Largest(IEnumerable<double> values) => values.Select(Math.Abs).Aggregate(0.0, Math.Max);

    private static double Largest(HarmonicConstants constants) => Largest(constants.Compact.ToArray());

    private static void RequireSame(
        string fault,
        IReadOnlyList<double> first,
        IReadOnlyList<double> second,
        double tolerance
    )
    {
        if (first.Count != second.Count)
            throw new CheckFailedException($"{fault}: {first.Count} values against {second.Count}.");
        Require(fault, Largest(first.Zip(second, (a, b) => a - b)), tolerance, Largest(first));
    }

    private static void RequireConjugate(string fault, Complex[] first, IEnumerable<Complex> second, double tolerance)
    {
        var differences = first.Zip(second, (a, b) => (a - Complex.Conjugate(b)).Magnitude);
        Require(fault, Largest(differences), tolerance, Largest(first.Select(Complex.Abs)));
    }

    private static void Require(string fault, double error, double tolerance, double scale)
    {
        // A NaN fails this comparison, and so breaks the law.
        double allowed = tolerance * scale;
        if (error <= allowed)
            return;
        throw new CheckFailedException(
            FormattableString.Invariant($"{fault}: the error is {error:G3}, and {allowed:G3} is allowed.")
        );
    }
}

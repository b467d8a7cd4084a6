using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>Imposes invariances on force constants. Each method returns the nearest constants that obey them.</summary>
public static class Symmetrisation
{
    /// <summary>Imposes Σ_j Φ(i, j) = 0 and Φ_αβ(i, j) = Φ_βα(j, i): phonopy's traditional symmetrisation.</summary>
    /// <remarks>The two projections commute with each other and with the space group, so one pass is exact.</remarks>
    public static HarmonicConstants Symmetrise(this HarmonicConstants constants) =>
        new(constants.Cells, Traditional(constants.Cells, 2, constants.Compact));

    /// <summary>
    /// Imposes Σ_k Φ(i, j, k) = 0 and invariance under all six orders of the indices: phono3py's traditional
    /// symmetrisation.
    /// </summary>
    public static CubicConstants Symmetrise(this CubicConstants constants) =>
        new(constants.Cells, Traditional(constants.Cells, 3, constants.Compact));

    /// <summary>
    /// Imposes the space group, permutation and translation together, and zero beyond a cutoff (Å) if one is given.
    /// </summary>
    public static HarmonicConstants Project(
        this HarmonicConstants constants,
        CrystalSymmetry symmetry,
        double? cutoff = null
    ) => new(constants.Cells, new InvariantSpace(new(constants.Cells, symmetry), 2, cutoff).Nearest(constants.Compact));

    /// <summary>
    /// Imposes the space group, permutation and translation together, and zero beyond a cutoff (Å) if one is given.
    /// </summary>
    public static CubicConstants Project(
        this CubicConstants constants,
        CrystalSymmetry symmetry,
        double? cutoff = null
    ) => new(constants.Cells, new InvariantSpace(new(constants.Cells, symmetry), 3, cutoff).Nearest(constants.Compact));

    /// <summary>
    /// Imposes the space group alone: the mean of Rᵀ Φ(g i, g j) R over the supercell's operations g.
    /// </summary>
    public static HarmonicConstants AverageOverSpaceGroup(this HarmonicConstants constants, CrystalSymmetry symmetry)
    {
        var operations = new SupercellGroup(constants.Cells, symmetry).Operations;
        Mat3 Mean(int atom, int other)
        {
            Mat3 sum = default;
            foreach (var (_, rotation, images) in operations)
                sum += rotation.Transpose() * constants[images[atom], images[other]] * rotation;
            return 1.0 / operations.Length * sum;
        }

        return Map(constants, Mean);
    }

    /// <summary>
    /// Sets the constants between atoms more than a radius (Å) apart to zero, as phonopy's CUTOFF_RADIUS does.
    /// </summary>
    /// <remarks>
    /// This breaks the acoustic sum rule. <see cref="Project(HarmonicConstants, CrystalSymmetry, double?)"/> keeps it.
    /// </remarks>
    public static HarmonicConstants CutOff(this HarmonicConstants constants, double radius)
    {
        Distances.RequirePositive(radius, "cutoff radius");
        return Map(constants, (atom, other) =>
            constants.Cells.Ranges.IsBeyond(atom, other, radius) ? default : constants[atom, other]
        );
    }

    /// <summary>
    /// Sets the constants to zero where two of the three atoms are more than a radius (Å) apart. This breaks the sum
    /// rule.
    /// </summary>
    public static CubicConstants CutOff(this CubicConstants constants, double radius)
    {
        Distances.RequirePositive(radius, "cutoff radius");
        var cells = constants.Cells;
        var values = constants.Compact.ToArray();
        var atoms = new int[3];
        for (int tuple = 0; tuple < values.Length / 27; tuple++)
        {
            CompactTensors.AtomsOf(cells, tuple, atoms);
            bool hasDistantPair =
                cells.Ranges.IsBeyond(atoms[0], atoms[1], radius)
                || cells.Ranges.IsBeyond(atoms[1], atoms[2], radius)
                || cells.Ranges.IsBeyond(atoms[2], atoms[0], radius);
            if (hasDistantPair)
                Array.Clear(values, 27 * tuple, 27);
        }

        return new(cells, values);
    }

    /// <summary>
    /// The largest magnitude of a sum over one of the two atoms, in eV/Å². Translational invariance makes it zero.
    /// </summary>
    public static double Drift(this HarmonicConstants constants) => Drift(constants.Cells, 2, constants.Compact);

    /// <summary>
    /// The largest magnitude of a sum over one of the three atoms, in eV/Å³. Translational invariance makes it zero.
    /// </summary>
    public static double Drift(this CubicConstants constants) => Drift(constants.Cells, 3, constants.Compact);

    /// <summary>Compares constants before and after symmetrising.</summary>
    public static SymmetrisationReport Compare(HarmonicConstants before, HarmonicConstants after) =>
        Compare(SharedCells(before.Cells, after.Cells), 2, before.Compact, after.Compact);

    /// <summary>Compares constants before and after symmetrising.</summary>
    public static SymmetrisationReport Compare(CubicConstants before, CubicConstants after) =>
        Compare(SharedCells(before.Cells, after.Cells), 3, before.Compact, after.Compact);

    private static CellSet SharedCells(CellSet before, CellSet after)
    {
        static IEnumerable<Element> Species(CellSet cells) => cells.Supercell.Atoms.Select(atom => atom.Element);
        if (before.PrimitiveToSupercell != after.PrimitiveToSupercell || !Species(before).SequenceEqual(Species(after)))
            throw new ArgumentException("The constants belong to different crystals or supercells.", nameof(after));
        return after;
    }

    private static SymmetrisationReport Compare(
        CellSet cells,
        int order,
        ReadOnlySpan<double> before,
        ReadOnlySpan<double> after
    )
    {
        double change = 0;
        double largest = 0;
        for (int n = 0; n < after.Length; n++)
        {
            change = Math.Max(change, Math.Abs(after[n] - before[n]));
            largest = Math.Max(largest, Math.Abs(after[n]));
        }
        return new(Drift(cells, order, before), Drift(cells, order, after), change, largest);
    }

    private static double Drift(CellSet cells, int order, ReadOnlySpan<double> compact)
    {
        double drift = 0;
        for (int index = 0; index < order; index++)
        {
            int[] rests = CompactTensors.Without(cells, order, index);
            foreach (double sum in CompactTensors.Sums(compact, rests, cells.Supercell.Count))
                drift = Math.Max(drift, Math.Abs(sum));
        }

        return drift;
    }

    private static double[] Traditional(CellSet cells, int order, ReadOnlySpan<double> compact)
    {
        var values = compact.ToArray();
        for (int index = 0; index < order; index++)
            CompactTensors.RemoveSums(values, CompactTensors.Without(cells, order, index), cells.Supercell.Count);
        CompactTensors.AveragePermutations(cells, order, values);
        return values;
    }

    private static HarmonicConstants Map(HarmonicConstants constants, Func<int, int, Mat3> block)
    {
        var cells = constants.Cells;
        var values = new double[constants.Compact.Length];
        int count = cells.Supercell.Count;
        for (int pair = 0; pair < values.Length / 9; pair++)
            block(cells.Representatives[pair / count], pair % count).CopyTo(values.AsSpan(9 * pair));
        return new(cells, values);
    }
}

using Phonoplan.Crystals;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>
/// Holds force constants that came from a file, of order 2 or 3, to the crystal that they are used for.
/// </summary>
/// <remarks>
/// A misfit is the largest error of one constant, as a share of the strongest bond of its first atom. Noise in the
/// forces gives a few percent at most, however many constants it touches. Another cell or order of atoms gives about 1.
/// </remarks>
internal sealed class ConstantsCheck
{
    private const double Doubtful = 0.1;
    private const double Gross = 0.5;

    // A loosely bound atom has the same noise as the others, so it is judged by this share of the strongest bond.
    private const double WeakestScale = 0.1;

    // In eV/Å² or eV/Å³. Below it, constants are zero but for noise.
    private const double SmallestScale = 0.01;

    // The operations that constants obey form a subgroup: if any fails, half do, and a sample finds one.
    private const int SampledOperations = 48;
    private const double GoldenSection = 0.6180339887498949;

    // Along the chains of a perovskite or of PbTe, constants are still large at twice the nearest distance.
    private const double FarInBonds = 2.5;
    private const double FarInAngstrom = 4.5;
    private const double DoubtfulWhenFar = 0.5;
    private const double GrossWhenFar = 0.95;

    // Shares of the largest constant. The third order is a second difference of forces, and so noisier.
    private const double DoubtfulHarmonicDrift = 0.05;
    private const double DoubtfulCubicDrift = 0.1;

    // Shares of the norm. The conductivity is off by about as much.
    private const double DoubtfulMisplaced = 1e-4;
    private const double GrossMisplaced = 0.01;

    private const string SameCell = "use the cell, order of atoms and supercell matrix that they were made with";

    private readonly CellSet cells;
    private readonly int order;
    private readonly int size;
    private readonly double[] compact;
    private readonly int tuplesInRow;
    private readonly double[] strengths;
    private readonly double[] scales;
    private readonly double strongestBond;
    private double translationMisfit;

    /// <param name="cells">The cells.</param>
    /// <param name="order">2 or 3.</param>
    /// <param name="compact">The constants in their compact form.</param>
    public ConstantsCheck(CellSet cells, int order, double[] compact)
    {
        this.cells = cells;
        this.order = order;
        this.compact = compact;
        size = CartesianTensor.Size(order);
        strengths = new double[compact.Length / size];
        tuplesInRow = strengths.Length / cells.Primitive.Count;
        var bonds = new double[cells.Primitive.Count];
        for (int p = 0; p < bonds.Length; p++)
        {
            int onSite = CompactTensors.IndexOf(cells, [.. Enumerable.Repeat(cells.Representatives[p], order)]);
            for (int tuple = p * tuplesInRow; tuple < (p + 1) * tuplesInRow; tuple++)
            {
                strengths[tuple] = Largest(Block(tuple));
                if (tuple != onSite)
                    bonds[p] = Math.Max(bonds[p], strengths[tuple]);
            }
        }

        strongestBond = Math.Max(Largest(bonds), SmallestScale);
        scales = Array.ConvertAll(bonds, bond => Math.Max(bond, Math.Max(WeakestScale * strongestBond, SmallestScale)));
    }

    /// <summary>The share of the norm that the file gives to other periodic images than the supercell does.</summary>
    public double Misplaced { get; set; }

    /// <summary>
    /// Compares a block that the file holds beyond the compact form with the one that translation gives.
    /// </summary>
    public void CompareCopy(ReadOnlySpan<int> atoms, ReadOnlySpan<double> block) =>
        translationMisfit = Math.Max(translationMisfit, Misfit(atoms, block));

    /// <summary>The same for a whole row: all blocks that start with one atom of the supercell.</summary>
    public void CompareRow(int atom, ReadOnlySpan<double> row)
    {
        int count = cells.Supercell.Count;
        Span<int> atoms = stackalloc int[order];
        atoms[0] = atom;
        for (int n = 0; n < tuplesInRow; n++)
        {
            atoms[1] = n / count;
            atoms[^1] = n % count;
            CompareCopy(atoms, row.Slice(n * size, size));
        }
    }

    /// <summary>Refuses constants that the compact form does not stand for.</summary>
    /// <returns>What is doubtful, each as a cause with its fix.</returns>
    public List<string> JudgeLayout() =>
        Conclude(
            new(
                translationMisfit / Doubtful,
                translationMisfit > Gross,
                $"the force constants lack the translations of the primitive cell, by {Share(translationMisfit)}.",
                $"{SameCell}. The supercell lists all copies of one atom together, not cell by cell."
            ),
            new(
                Misplaced / DoubtfulMisplaced,
                Misplaced > GrossMisplaced,
                $"the force constants reach atoms whose periodic images the supercell cannot tell apart, "
                    + $"so {100 * Misplaced:G2}% of them would act on the wrong ones.",
                "use a larger supercell; it need not be the one that gave the file."
            )
        );

    /// <summary>Refuses constants that cannot be this crystal's: by layout, symmetry, range and drift.</summary>
    /// <param name="symmetry">The symmetry of the supercell.</param>
    /// <returns>What is doubtful, each as a cause with its fix.</returns>
    public List<string> Judge(CrystalSymmetry symmetry)
    {
        var doubts = JudgeLayout();

        var strong = StrongTuples();
        double rotation = SpaceGroupMisfit(strong, symmetry);
        double exchange = ExchangeMisfit(strong);
        var (far, distance) = StrongestFarBond(strong);
        double drift = Drift();
        doubts.AddRange(
            Conclude(
                new(
                    rotation / Doubtful,
                    rotation > Gross,
                    $"the force constants lack the crystal's symmetry, by {Share(rotation)}.",
                    $"{SameCell}. If magnetism or a field lowers the symmetry, give the moments or turn symmetry off."
                ),
                new(
                    exchange / Doubtful,
                    exchange > Gross,
                    $"the force constants change with the order of their atoms, by {Share(exchange)}.",
                    $"{SameCell}, and check that the forces were converged."
                ),
                new(
                    far / DoubtfulWhenFar,
                    far > GrossWhenFar,
                    $"atoms {distance:F1} Å apart have a force constant of {Share(far)}.",
                    $"{SameCell}."
                ),
                new(
                    drift / (order == 2 ? DoubtfulHarmonicDrift : DoubtfulCubicDrift),
                    IsGross: false,
                    $"the force constants sum over one atom to {100 * drift:F0}% of the largest, and not to zero.",
                    "check that none was cut off or left out, and that the forces were converged."
                )
            )
        );
        return doubts;
    }

    /// <summary>
    /// For a run that uses no symmetry: a doubt if the constants grossly lack the one that the atoms have. Another
    /// order of atoms can keep the translations, and then shows only in this.
    /// </summary>
    public List<string> JudgeUnusedSymmetry(CrystalSymmetry symmetry)
    {
        double rotation = SpaceGroupMisfit(StrongTuples(), symmetry);
        if (rotation <= Gross)
            return [];
        return
        [
            $"the force constants lack the crystal's symmetry, by {Share(rotation)}. "
                + $"Unless magnetism or a field lowers it, {SameCell}.",
        ];
    }

    // A misfit above the doubtful needs a block of about that size on one of its two sides.
    private List<int> StrongTuples()
    {
        var strong = new List<int>();
        for (int tuple = 0; tuple < strengths.Length; tuple++)
        {
            if (strengths[tuple] > Doubtful / 2 * scales[tuple / tuplesInRow])
                strong.Add(tuple);
        }

        return strong;
    }

    private static string Share(double misfit) => $"{100 * misfit:F0}% of the strongest bond";

    private static List<string> Conclude(params ReadOnlySpan<Finding> findings)
    {
        var doubts = new List<string>();
        foreach (var (excess, isGross, cause, fix) in findings)
        {
            if (isGross)
                throw new RefusalException(cause, fix);
            if (excess > 1)
                doubts.Add($"{cause} {char.ToUpperInvariant(fix[0])}{fix[1..]}");
        }

        return doubts;
    }

    private static double Largest(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            if (Math.Abs(value) > largest)
                largest = Math.Abs(value);
        }

        return largest;
    }

    private ReadOnlySpan<double> Block(int tuple) => compact.AsSpan(tuple * size, size);

    private double Misfit(ReadOnlySpan<int> atoms, ReadOnlySpan<double> expected)
    {
        int tuple = CompactTensors.IndexOf(cells, atoms);
        var found = Block(tuple);
        double error = 0;
        for (int c = 0; c < size; c++)
        {
            if (Math.Abs(found[c] - expected[c]) > error)
                error = Math.Abs(found[c] - expected[c]);
        }

        // The block on the site is the sum of all bonds, and has the noise of them all.
        return error / Math.Max(scales[tuple / tuplesInRow], strengths[tuple]);
    }

    // Φ(g i, g j, …) = R Φ(i, j, …), with the rotation R of g on every index.
    private double SpaceGroupMisfit(List<int> tuples, CrystalSymmetry symmetry)
    {
        Span<int> atoms = stackalloc int[order];
        Span<double> rotated = stackalloc double[size];
        int count = symmetry.Operations.Length;
        double misfit = 0;
        for (int n = 0; n < Math.Min(count, SampledOperations); n++)
        {
            int operation = count <= SampledOperations ? n : (int)(n * GoldenSection % 1 * count);
            var rotation = symmetry.CartesianRotation(operation);
            foreach (int tuple in tuples)
            {
                CompactTensors.AtomsOf(cells, tuple, atoms);
                foreach (ref int atom in atoms)
                    atom = symmetry.Image(operation, atom);
                CartesianTensor.Rotate(rotation, Block(tuple), rotated);
                misfit = Math.Max(misfit, Misfit(atoms, rotated));
            }
        }

        return misfit;
    }

    // Φ_αβ(i, j) = Φ_βα(j, i), and likewise for every order of three.
    private double ExchangeMisfit(List<int> tuples)
    {
        Span<int> atoms = stackalloc int[order];
        Span<int> exchanged = stackalloc int[order];
        Span<double> block = stackalloc double[size];
        double misfit = 0;
        foreach (int[] permutation in CartesianTensor.Permutations(order).Skip(1))
        {
            int[] places = CartesianTensor.Places(permutation);
            foreach (int tuple in tuples)
            {
                CompactTensors.AtomsOf(cells, tuple, atoms);
                for (int m = 0; m < order; m++)
                    exchanged[m] = atoms[permutation[m]];
                for (int c = 0; c < size; c++)
                    block[places[c]] = compact[tuple * size + c];
                misfit = Math.Max(misfit, Misfit(exchanged, block));
            }
        }

        return misfit;
    }

    private (double Share, double Distance) StrongestFarBond(List<int> tuples)
    {
        var nearest = new double?[cells.Primitive.Count];
        double Nearest(int atom) =>
            nearest[cells.PrimitiveOf(atom)] ??= Enumerable
                .Range(0, cells.Supercell.Count)
                .Where(other => other != atom)
                .Min(other => cells.Distance(atom, other));

        var strongest = (Share: 0.0, Distance: 0.0);
        var atoms = new int[order];
        foreach (int tuple in tuples)
        {
            double share = strengths[tuple] / strongestBond;
            if (share <= Math.Max(strongest.Share, DoubtfulWhenFar))
                continue;
            CompactTensors.AtomsOf(cells, tuple, atoms);
            foreach (int other in atoms.AsSpan(1))
            {
                double distance = cells.Distance(atoms[0], other);
                if (distance > FarInAngstrom && distance > FarInBonds * Math.Max(Nearest(atoms[0]), Nearest(other)))
                    strongest = (share, distance);
            }
        }

        return strongest;
    }

    // The sums over the last atom. Those over the others follow by exchange.
    private double Drift()
    {
        int count = cells.Supercell.Count;
        Span<double> sum = stackalloc double[size];
        double drift = 0;
        for (int first = 0; first < strengths.Length; first += count)
        {
            sum.Clear();
            for (int tuple = first; tuple < first + count; tuple++)
            {
                if (strengths[tuple] > 0)
                    for (int c = 0; c < size; c++)
                        sum[c] += compact[tuple * size + c];
            }

            drift = Math.Max(drift, Largest(sum));
        }

        return drift / Math.Max(Largest(strengths), SmallestScale);
    }

    /// <summary>One measure, with its size as a multiple of the doubtful.</summary>
    private readonly record struct Finding(double Excess, bool IsGross, string Cause, string Fix);
}

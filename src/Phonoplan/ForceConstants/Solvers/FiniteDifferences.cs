using System.Runtime.CompilerServices;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>
/// Force constants from systematic displacements, atom by atom. They obey the space group, but not yet permutation or
/// translation: see <see cref="Symmetrisation"/>.
/// </summary>
public static class FiniteDifferences
{
    // In radians. First moves lie along lattice directions, which an operation either keeps or turns by far more.
    private const double SameDirection = 0.02;

    /// <summary>
    /// Solves f_jβ = −Σ_α u_α Φ_αβ(i, j) by least squares, over all images under symmetry of the moves u of each atom
    /// i.
    /// </summary>
    /// <param name="cells">The cells.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="data">Supercells with one moved atom, and their forces. Pairs among them are passed over.</param>
    /// <exception cref="RefusalException">
    /// The data are of another kind or size, or some atom is not moved in all three directions.
    /// </exception>
    public static HarmonicConstants Harmonic(CellSet cells, CrystalSymmetry symmetry, DisplacementSet data)
    {
        if (!data.IsSystematic && !data.HasPairs())
            throw new RefusalException(
                "finite differences need supercells with one displaced atom, and these have more.",
                "fit the constants instead."
            )
            {
                Remedies = [Remedy.Fit],
            };
        return Harmonic(new(cells, symmetry), Singles(cells, data));
    }

    /// <summary>
    /// Solves Φ(j, k; u) − Φ(j, k) = Σ_α u_α Φ_α(i, j, k), where Φ(j, k; u) are the harmonic constants with atom i
    /// moved by u.
    /// </summary>
    /// <param name="cells">The cells.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="data">
    /// The supercells of <see cref="PairDisplacements"/>, with forces for those within the cutoff.
    /// </param>
    /// <param name="cutoff">
    /// If given, pairs this far apart (Å) are not used. A triplet is then the mean over its closer pairs, or zero.
    /// </param>
    /// <exception cref="RefusalException">The data are of another kind or size, or lack a displacement.</exception>
    public static CubicConstants Cubic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cutoff = null
    ) => Cubic(cells, symmetry, data, cutoff, default(Watch));

    /// <summary>The same, which reports its progress from 0 to 1 and can be stopped after any first move.</summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static CubicConstants Cubic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cutoff,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    ) => Cubic(cells, symmetry, data, cutoff, new Watch(progress, cancellation));

    internal static CubicConstants Cubic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cutoff,
        Watch watch
    )
    {
        watch.Reach(0);
        if (!data.HasPairs())
            throw new RefusalException(
                "finite differences of third order need displaced pairs, and these supercells are not such.",
                "displace pairs of atoms, or fit the constants."
            )
            {
                Remedies = [Remedy.PairDisplacements, Remedy.Fit],
            };
        var singles = Singles(cells, data);
        data = data.Within(cells, cutoff);
        ForceData.Require(cells, data);
        var group = new SupercellGroup(cells, symmetry);
        var harmonic = Harmonic(group, singles);
        var values = new double[CompactTensors.RequireLength(cells, 3, copies: 2)];
        var pairs = data.Cells.Where(cell => cell.Moves.Length == 2).ToLookup(cell => cell.Moves[0]);
        bool IsKnown(int atom, int other) => cutoff is not { } radius || cells.Ranges.IsWithin(atom, other, radius);

        int count = cells.Supercell.Count;
        var changes = new Mat3[singles.Length][];
        var finishItem = watch.Counter(singles.Length + cells.Primitive.Count);
        Workers.For(singles.Length, s =>
        {
            changes[s] = HarmonicChange(group, harmonic, singles[s], pairs[singles[s].Moves[0]], IsKnown);
            finishItem();
        });
        int rowLength = 27 * count * count;
        Workers.For(cells.Primitive.Count, p =>
        {
            AddCubicRow(group, cells.Representatives[p], singles, changes, values.AsSpan(p * rowLength, rowLength));
            finishItem();
        });
        if (cutoff is not null)
            CompactTensors.AveragePermutations(cells, 3, values, IsKnown);
        return new(cells, values);
    }

    /// <summary>
    /// The refusal of displacements that would be enough if the cell had the symmetry that they were made for.
    /// </summary>
    internal static RefusalException OtherSymmetry(string cause) =>
        new(cause, "use the cell and the symmetry with which the displacements were made, and give all their forces.")
        {
            Remedies = [Remedy.SymmetryTolerance, Remedy.UseOfSymmetry],
        };

    private static DisplacedCell[] Singles(CellSet cells, DisplacementSet data)
    {
        DisplacedCell[] singles = [.. data.Cells.Where(cell => cell.Moves.Length == 1)];
        ForceData.Require(cells, data with { Cells = [.. singles] });
        return singles;
    }

    private static HarmonicConstants Harmonic(SupercellGroup group, DisplacedCell[] singles)
    {
        var cells = group.Cells;
        int count = cells.Supercell.Count;
        var values = new double[CompactTensors.RequireLength(cells, 2, copies: 2)];
        var byAtom = singles.GroupBy(cell => cell.Moves[0].Atom).ToArray();
        for (int p = 0; p < cells.Primitive.Count; p++)
        {
            int atom = cells.Representatives[p];
            var images =
                from moved in byAtom
                from g in @group.Taking(moved.Key, atom)
                from cell in moved
                select (g, cell);
            var row = Row(cells, [.. images], atom);
            for (int j = 0; j < count; j++)
                row[j].CopyTo(values.AsSpan(9 * (p * count + j)));
        }

        return new(cells, values);
    }

    /// <summary>Φ(j, k; u) − Φ(j, k) for all atoms j and k, with the symmetry that the first move u leaves.</summary>
    private static Mat3[] HarmonicChange(
        SupercellGroup group,
        HarmonicConstants harmonic,
        DisplacedCell single,
        IEnumerable<DisplacedCell> pairs,
        Func<int, int, bool> isKnown
    )
    {
        var (first, move) = single.Moves[0];
        int count = group.Cells.Supercell.Count;

        var left = group
            .Taking(first, first)
            .Where(g => (g.Cartesian * move - move).Length < SameDirection * move.Length)
            .ToArray();
        var responses = pairs
            .Select(pair => new DisplacedCell([pair.Moves[1]])
            {
                Forces = [.. pair.Forces.Zip(single.Forces, (f, f0) => f - f0)],
            })
            .ToArray();
        var byAtom = (from g in left from cell in responses select (g, cell)).ToLookup(image =>
            image.g.Images[image.cell.Moves[0].Atom]
        );
        var change = new Mat3[count * count];
        for (int j = 0; j < count; j++)
        {
            if (!isKnown(first, j))
                continue;
            var row = Row(group.Cells, [.. byAtom[j]], j, first);
            int[] relative = group.RelativeTo(j);
            for (int k = 0; k < count; k++)
                change[j * count + k] = row[k] - harmonic.Block(group.Cells.PrimitiveOf(j), relative[k]);
        }

        return change;
    }

    /// <summary>
    /// Φ(atom, ·) = −(Σ u uᵀ)⁻¹ Σ u fᵀ, over supercells and the operations that take their moved atom to this one.
    /// </summary>
    private static Mat3[] Row(CellSet cells, (AtomMap G, DisplacedCell Cell)[] images, int atom, int? partner = null)
    {
        int count = cells.Supercell.Count;
        var inverse = InverseSpread(
            cells,
            images.Select(image => image.G.Cartesian * image.Cell.Moves[0].Vector),
            atom,
            partner
        );
        var row = new Mat3[count];
        foreach (var (g, cell) in images)
        {
            var weight = inverse * (g.Cartesian * cell.Moves[0].Vector);
            for (int j = 0; j < count; j++)
                row[g.Images[j]] -= Mat3.Outer(weight, g.Cartesian * cell.Forces[j]);
        }

        return row;
    }

    /// <summary>Φ(atom, ·, ·) = (Σ u uᵀ)⁻¹ Σ u ΔΦ, over the images of the first moves that land on this atom.</summary>
    private static void AddCubicRow(
        SupercellGroup group,
        int atom,
        DisplacedCell[] singles,
        Mat3[][] changes,
        Span<double> row
    )
    {
        List<(AtomMap Operation, Vec3 Move, Mat3[] Change)> images = [];
        for (int s = 0; s < singles.Length; s++)
        {
            var (moved, move) = singles[s].Moves[0];
            foreach (var operation in group.Taking(moved, atom))
                images.Add((operation, operation.Cartesian * move, changes[s]));
        }

        var inverse = InverseSpread(group.Cells, images.Select(image => image.Move), atom);
        foreach (var (operation, move, change) in images)
            AddCubic(operation, inverse * move, change, row);
    }

    private static Mat3 InverseSpread(CellSet cells, IEnumerable<Vec3> moves, int atom, int? partner = null)
    {
        var spread = moves.Aggregate(default(Mat3), (sum, u) => sum + Mat3.Outer(u, u));
        double least = ForceData.LeastShare(cells) * spread.Trace;

        // With eigenvalues a ≥ b ≥ c, the trace is about a, the sum of the minors ab, and the determinant is abc.
        double minors = spread.Adjugate().Trace;
        if (minors > least * spread.Trace && spread.Determinant > least * minors)
            return spread.Inverse();
        string together = partner is null ? "" : $" together with atom {partner + 1}";
        throw OtherSymmetry(
            $"the data cannot determine the force constants: atom {atom + 1} and its equivalents "
                + $"are not displaced in three independent directions{together}."
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddCubic(AtomMap g, Vec3 weight, Mat3[] change, Span<double> values)
    {
        int count = g.Images.Length;
        Span<double> block = stackalloc double[9];
        Span<double> rotated = stackalloc double[9];
        var rotation = g.Cartesian;
        for (int j = 0; j < count; j++)
        for (int k = 0; k < count; k++)
        {
            change[j * count + k].CopyTo(block);
            CartesianTensor.Rotate(rotation, block, rotated);
            var target = values.Slice(27 * (g.Images[j] * count + g.Images[k]), 27);
            for (int c = 0; c < 9; c++)
            {
                target[c] += weight.X * rotated[c];
                target[9 + c] += weight.Y * rotated[c];
                target[18 + c] += weight.Z * rotated[c];
            }
        }
    }
}

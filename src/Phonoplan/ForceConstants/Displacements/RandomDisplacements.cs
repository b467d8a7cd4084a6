using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>Supercells in which every atom moves the same distance in a random direction.</summary>
public static class RandomDisplacements
{
    /// <summary>Draws the supercells.</summary>
    /// <exception cref="RefusalException">
    /// A count or distance is impossible, or the set does not fit in memory.
    /// </exception>
    public static DisplacementSet Generate(int atomCount, RandomDisplacementOptions options)
    {
        Distances.RequirePositive(options.Distance, "displacement amplitude");
        if (options.Count < 1)
            throw new RefusalException($"{options.Count} random supercells were asked for.", "ask for one or more.");
        if (options.MaxDistance is { } most && !(most >= options.Distance && double.IsFinite(most)))
            throw new RefusalException(
                FormattableString.Invariant(
                    $"the largest displacement, {most} Å, is below the smallest, {options.Distance} Å."
                ),
                "raise the largest, or lower the amplitude."
            );
        Limits.RequireMemory(
            128.0 * atomCount * options.Count,
            "the random displacements",
            "ask for fewer supercells."
        );

        var random = new Random(options.Seed);
        var drawn = new DisplacedCell[options.Count];
        for (int s = 0; s < drawn.Length; s++)
        {
            double distance = options.MaxDistance is { } max
                ? Math.Max(options.Distance, max * random.NextDouble())
                : options.Distance;
            drawn[s] = DisplacedCell.FromVectors(
                Enumerable.Range(0, atomCount).Select(_ => distance * Direction(random))
            );
        }

        var opposites = drawn
            .Where(_ => options.PlusMinus)
            .Select(cell => DisplacedCell.FromVectors(cell.Moves.Select(move => -move.Vector)));
        return new(atomCount, [.. drawn, .. opposites]);
    }

    /// <summary>The number of supercells for a fit, as phonopy and phono3py estimate it: factor × ⌈B/3N⌉.</summary>
    /// <remarks>
    /// B = (3N)ⁿ/(n! g) estimates the unknowns of order n, for N atoms and g operations of the supercell. With a
    /// cutoff, B is the number of constants within it that translations and permutations leave distinct, over the
    /// number of rotations.
    /// </remarks>
    /// <param name="cells">The cells.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="order">2 or 3.</param>
    /// <param name="cutoff">The range of the constants in Å, or null for the whole supercell.</param>
    /// <param name="factor">Equations per unknown. phonopy takes 4, and 8 when the distance varies.</param>
    public static int EstimateCount(
        CellSet cells,
        CrystalSymmetry symmetry,
        int order,
        double? cutoff = null,
        double factor = 4
    )
    {
        if (order is not (2 or 3))
            throw new ArgumentOutOfRangeException(nameof(order), order, "The order must be 2 or 3.");
        if (!(factor > 0 && double.IsFinite(factor)))
            throw new RefusalException(
                "the factor for the number of supercells is not positive.",
                "give one above zero."
            );
        symmetry.RequireOf(cells.Supercell, "supercell");
        int operations = symmetry.Operations.Length;
        double coordinates = 3.0 * cells.Supercell.Count;
        int permutations = order == 2 ? 2 : 6;
        double distinct = cutoff is null
            ? Math.Pow(coordinates, order) / permutations / cells.CellCount
            : new OrbitBasis(new(cells, CrystalSymmetry.None(cells)), order, cutoff).Count;
        double unknowns = Math.Round(distinct / operations);
        double fewestSupercells = Math.Max(1, Math.Ceiling(unknowns / coordinates));
        return (int)Math.Clamp(factor * fewestSupercells, 1, int.MaxValue);
    }

    // Even on the sphere, since the height of a point on it is even in [−1, 1].
    private static Vec3 Direction(Random random)
    {
        double z = 2 * random.NextDouble() - 1;
        double radius = Math.Sqrt(1 - z * z);
        var (sin, cos) = double.SinCosPi(2 * random.NextDouble());
        return new(radius * cos, radius * sin, z);
    }
}

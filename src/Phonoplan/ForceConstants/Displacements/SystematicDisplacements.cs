using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>
/// The fewest one-atom displacements that, with their images under the site symmetry, span all three directions.
/// </summary>
public static class SystematicDisplacements
{
    // In the supercell's basis. The order decides between equally good choices, so existing force files depend on it.
    private static readonly Int3[] Candidates =
    [
        new(1, 0, 0),
        new(0, 1, 0),
        new(0, 0, 1),
        new(1, 1, 0),
        new(1, 0, 1),
        new(0, 1, 1),
        new(1, -1, 0),
        new(1, 0, -1),
        new(0, 1, -1),
        new(1, 1, 1),
        new(1, 1, -1),
        new(1, -1, 1),
        new(-1, 1, 1),
    ];

    /// <summary>The displacements of the first atom of each set of equivalent atoms, in phonopy's order.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="options">The choices; null for the defaults.</param>
    /// <exception cref="RefusalException">The amplitude is not a positive length.</exception>
    public static DisplacementSet Generate(CellSet cells, CrystalSymmetry symmetry, DisplacementOptions? options = null)
    {
        options ??= new();
        Distances.RequirePositive(options.Amplitude, "displacement amplitude");
        symmetry.RequireOf(cells.Supercell, "supercell");
        var displaced =
            from atom in symmetry.IndependentAtoms
            from direction in Directions([.. symmetry.SiteSymmetry(atom)], options)
            select new DisplacedCell([Move(cells, atom, direction, options.Amplitude)]);
        return new(cells.Supercell.Count, [.. displaced]);
    }

    internal static Displacement Move(CellSet cells, int atom, Int3 direction, double amplitude)
    {
        var vector = cells.Supercell.Lattice.ToCartesian((Vec3)direction);
        return new(atom, amplitude / vector.Length * vector);
    }

    /// <summary>The directions for one site, each followed by its opposite where the options ask for it.</summary>
    internal static IEnumerable<Int3> Directions(IntMat3[] site, DisplacementOptions options)
    {
        foreach (var direction in Spanning(site, options))
        {
            yield return direction;
            bool isReversedBySymmetry = site.Any(r => r * direction == -direction);
            if (options.PlusMinus == PlusMinus.Always || (options.PlusMinus == PlusMinus.Auto && !isReversedBySymmetry))
                yield return -direction;
        }
    }

    private static Int3[] Spanning(IntMat3[] site, DisplacementOptions options)
    {
        var candidates = options.Diagonal ? Candidates : Candidates[..3];
        Int3 NormalOfImages(Int3 d) => site.Select(r => d.Cross(r * d)).FirstOrDefault(normal => normal != default);

        // One direction is enough if its images span all of space.
        foreach (var direction in candidates)
        {
            var normal = NormalOfImages(direction);
            if (site.Any(r => normal.Dot(r * direction) != 0))
                return [direction];
        }

        // Two are enough if the images of the first span a plane.
        foreach (var direction in candidates)
        {
            var normal = NormalOfImages(direction);
            if (normal == default)
                continue;
            var outOfPlane = candidates.First(other => normal.Dot(other) != 0);
            bool TurnsByAThird(IntMat3 r) => r * r * r == IntMat3.Identity && r * direction != direction;
            var threefold = site.Where(TurnsByAThird).Take(options.Trigonal ? 1 : 0);
            return [direction, .. threefold.SelectMany(r => new[] { r * direction, r * r * direction }), outOfPlane];
        }

        return Candidates[..3];
    }
}

using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>When a displacement is followed by its opposite, which cancels the leading anharmonic error.</summary>
public enum PlusMinus
{
    /// <summary>Unless the site symmetry already reverses it.</summary>
    Auto,

    /// <summary>Always.</summary>
    Always,

    /// <summary>Never.</summary>
    Never,
}

/// <summary>How systematic displacements are chosen. The defaults are phonopy's.</summary>
/// <param name="Amplitude">The length of each displacement, in Å.</param>
/// <param name="PlusMinus">When the opposite displacement is added.</param>
/// <param name="Diagonal">Whether directions such as a + b may be used, when that needs fewer supercells than the axes do.</param>
/// <param name="Trigonal">Whether the two images of a displacement about a threefold axis are listed too.</param>
public sealed record DisplacementOptions(
    double Amplitude = 0.01,
    PlusMinus PlusMinus = PlusMinus.Auto,
    bool Diagonal = true,
    bool Trigonal = false
);

/// <summary>The fewest one-atom displacements that, with their images under the site symmetry, span all three directions.</summary>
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
        RequireLength(options.Amplitude, "displacement amplitude");
        symmetry.RequireOf(cells.Supercell, "supercell");
        var displaced =
            from atom in symmetry.IndependentAtoms
            from direction in Directions([.. symmetry.SiteSymmetry(atom)], options)
            select new DisplacedCell([Move(cells, atom, direction, options.Amplitude)]);
        return new(cells.Supercell.Count, [.. displaced]);
    }

    internal static void RequireLength(double length, string name)
    {
        if (!(length > 0 && double.IsFinite(length)))
            throw new RefusalException(
                FormattableString.Invariant($"the {name} is {length}."),
                "give a length above zero."
            );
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
            if (
                options.PlusMinus == PlusMinus.Always
                || (options.PlusMinus == PlusMinus.Auto && site.All(r => r * direction != -direction))
            )
                yield return -direction;
        }
    }

    private static Int3[] Spanning(IntMat3[] site, DisplacementOptions options)
    {
        var candidates = options.Diagonal ? Candidates : Candidates[..3];
        Int3 NormalOfImages(Int3 d) => site.Select(r => d.Cross(r * d)).FirstOrDefault(normal => normal != default);

        foreach (var direction in candidates)
        {
            var normal = NormalOfImages(direction);
            if (site.Any(r => normal.Dot(r * direction) != 0))
                return [direction];
        }

        foreach (var direction in candidates)
        {
            var normal = NormalOfImages(direction);
            if (normal == default)
                continue;
            var outOfPlane = candidates.First(other => normal.Dot(other) != 0);
            var threefold = site.Where(r =>
                    options.Trigonal && r * r * r == IntMat3.Identity && r * direction != direction
                )
                .Take(1);
            return [direction, .. threefold.SelectMany(r => new[] { r * direction, r * r * direction }), outOfPlane];
        }

        return Candidates[..3];
    }
}

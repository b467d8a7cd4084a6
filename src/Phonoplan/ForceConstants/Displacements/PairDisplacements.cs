using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>
/// Displacements of one and two atoms that determine the third-order force constants by finite differences.
/// </summary>
public static class PairDisplacements
{
    /// <summary>phono3py's displacement length, in Å.</summary>
    public const double DefaultAmplitude = 0.03;

    /// <summary>
    /// All supercells in phono3py's order: those with one move, then for each of them those that add a second.
    /// </summary>
    /// <remarks>
    /// The first atom moves along the axes. The second runs over the atoms that the symmetry left by the first move
    /// does not relate, and moves both ways unless symmetry reverses it. Use <see cref="Within"/> to leave out distant
    /// pairs.
    /// </remarks>
    /// <param name="cells">The cells.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="options">
    /// Plus-minus applies to the first move, diagonal to the second. Null for the defaults with 0.03 Å.
    /// </param>
    /// <exception cref="RefusalException">
    /// The amplitude is not a positive length, or the supercells are too many to list.
    /// </exception>
    public static DisplacementSet Generate(CellSet cells, CrystalSymmetry symmetry, DisplacementOptions? options = null)
    {
        options ??= new(DefaultAmplitude);
        Distances.RequirePositive(options.Amplitude, "displacement amplitude");
        var group = new SupercellGroup(cells, symmetry);
        int count = cells.Supercell.Count;
        Limits.RequireMemory(
            36.0 * 200 * symmetry.IndependentAtoms.Length * count,
            "the list of displaced pairs",
            "use random displacements.",
            [Remedy.RandomDisplacements]
        );
        List<DisplacedCell> singles = [];
        List<DisplacedCell> pairs = [];
        foreach (int atom in symmetry.IndependentAtoms)
        {
            var site = group.Taking(atom, atom).ToArray();
            var alongAxes = new DisplacementOptions(PlusMinus: options.PlusMinus, Diagonal: false);
            foreach (var direction in SystematicDisplacements.Directions([.. site.Select(g => g.Rotation)], alongAxes))
            {
                var first = SystematicDisplacements.Move(cells, atom, direction, options.Amplitude);
                var left = site.Where(g => g.Rotation * direction == direction).ToArray();
                singles.Add(new([first]));
                for (int second = 0; second < count; second++)
                {
                    if (left.Any(g => g.Images[second] < second))
                        continue;
                    IntMat3[] bond = [.. left.Where(g => g.Images[second] == second).Select(g => g.Rotation)];
                    foreach (var along in SystematicDisplacements.Directions(bond, new(Diagonal: options.Diagonal)))
                        pairs.Add(new([first, SystematicDisplacements.Move(cells, second, along, options.Amplitude)]));
                }
            }
        }

        return new(count, [.. singles, .. pairs]);
    }

    /// <summary>Whether some supercells have two moves and the others one (phono3py's type 1).</summary>
    public static bool HasPairs(this DisplacementSet set) =>
        set.Cells.Any(cell => cell.Moves.Length == 1)
        && set.Cells.Any(cell => cell.Moves.Length == 2)
        && set.Cells.All(cell => cell.Moves.Length is 1 or 2);

    /// <summary>
    /// The set without the pairs whose atoms are the cutoff (Å) or more apart. A null cutoff keeps all.
    /// </summary>
    public static DisplacementSet Within(this DisplacementSet set, CellSet cells, double? cutoff) =>
        set with
        {
            Cells = [.. set.IndicesWithin(cells, cutoff).Select(index => set.Cells[index])],
        };

    /// <summary>The places, from 0, of the supercells that <see cref="Within"/> keeps.</summary>
    public static ImmutableArray<int> IndicesWithin(this DisplacementSet set, CellSet cells, double? cutoff)
    {
        var all = Enumerable.Range(0, set.Cells.Length);
        if (cutoff is not { } radius || !set.HasPairs())
            return [.. all];
        Distances.RequirePositive(radius, "cutoff distance");
        set.RequireOf(cells.Supercell);
        return
        [
            .. all.Where(index =>
                set.Cells[index].Moves is not [var first, var second]
                || cells.Ranges.IsWithin(first.Atom, second.Atom, radius)
            ),
        ];
    }

    /// <summary>The distance in Å between two supercell atoms, to the nearest periodic image.</summary>
    internal static double Distance(this CellSet cells, int atom, int other) =>
        cells
            .Primitive.Lattice.ToCartesian(cells.Images[cells.PrimitiveOf(atom), cells.RelativeTo(atom, other)][0])
            .Length;
}

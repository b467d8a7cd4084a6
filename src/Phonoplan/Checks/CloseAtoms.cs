using Phonoplan.Crystals;
using static System.FormattableString;

namespace Phonoplan.Checks;

/// <summary>Finds atoms that are closer than any bond between their elements.</summary>
internal static class CloseAtoms
{
    public static Doubt? In(Crystal crystal)
    {
        if (Touching(crystal, CoreRadius) is not { } pair)
            return null;
        string Name(int atom) => $"{atom + 1} ({crystal.Atoms[atom].Label})";
        string who =
            pair.First == pair.Second
                ? $"atom {Name(pair.First)} and its own image"
                : $"atoms {Name(pair.First)} and {Name(pair.Second)}";
        return new(
            Invariant($"{who} are only {pair.Distance:G3} Å apart, closer than any bond between such atoms."),
            "Check the unit of length, and whether the coordinates are reduced or Cartesian."
        );
    }

    /// <summary>Whether any two atoms lie within a distance, in Å.</summary>
    public static bool AnyWithin(Crystal crystal, double distance) => Touching(crystal, _ => distance / 2) is not null;

    // In Å, by row of the periodic table. The sum of two lies a tenth or more under the shortest bonds, which leaves
    // room for megabar pressures: H₂ 0.74, N₂ 1.10, HCl 1.27, S–O 1.43, Cr₂ 1.68, Mo₂ 1.93.
    private static double CoreRadius(Element element) =>
        element.Number switch
        {
            <= 2 => 0.3,
            <= 10 => 0.45,
            <= 36 => 0.75,
            _ => 0.8,
        };

    // Two atoms whose spheres overlap. Atoms of one radius share an index, so the cost is linear in their number.
    private static Pair? Touching(Crystal crystal, Func<Element, double> radiusOf)
    {
        var lengths = crystal.Lattice.Reduce().Lengths;
        double period = Math.Min(lengths.X, Math.Min(lengths.Y, lengths.Z));
        var radii = new double[crystal.Count];
        for (int atom = 0; atom < radii.Length; atom++)
        {
            radii[atom] = radiusOf(crystal.Atoms[atom].Element);
            if (period < 2 * radii[atom])
                return new(atom, atom, period);
        }

        for (int atom = 0; atom < radii.Length; atom++)
        {
            bool isFirstOfItsSize = Array.IndexOf(radii, radii[atom]) == atom;
            if (isFirstOfItsSize && TouchingOneOf(crystal, radii, radii[atom]) is { } pair)
                return pair;
        }

        return null;
    }

    // An atom of the given radius, and one that is no larger and overlaps it.
    private static Pair? TouchingOneOf(Crystal crystal, double[] radii, double radius)
    {
        var index = new PositionIndex(crystal.Lattice, 2 * radius, crystal.Count);
        var images = new NearestImages(crystal.Lattice);
        var atomAt = new int[crystal.Count];
        Pair? Overlap(int atom)
        {
            int site = index.Find(crystal.Atoms[atom].Position);
            if (site < 0)
                return null;
            int other = atomAt[site];
            var apart = crystal.CartesianPosition(atom) - crystal.CartesianPosition(other);
            double distance = images.AddAll(apart, tolerance: 0, images: []);
            return distance < radius + radii[atom] ? new(Math.Min(atom, other), Math.Max(atom, other), distance) : null;
        }

        for (int atom = 0; atom < radii.Length; atom++)
        {
            if (radii[atom] != radius)
                continue;
            if (Overlap(atom) is { } pair)
                return pair;
            atomAt[index.Add(crystal.Atoms[atom].Position)] = atom;
        }

        for (int atom = 0; atom < radii.Length; atom++)
        {
            if (radii[atom] < radius && Overlap(atom) is { } pair)
                return pair;
        }
        return null;
    }

    private sealed record Pair(int First, int Second, double Distance);
}

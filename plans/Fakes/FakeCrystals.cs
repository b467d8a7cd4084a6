using Bogus;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Plans.Fakes;

/// <summary>Seeded crystals, and other descriptions of a given crystal that must have the same physics.</summary>
public static class FakeCrystals
{
    // In Å³ and Å: a dense solid in which random atoms still find room.
    private const double VolumePerAtom = 16;
    private const double ClosestApproach = 1.7;

    private static readonly string[] Symbols =
    [
        "Li",
        "C",
        "O",
        "Mg",
        "Al",
        "Si",
        "S",
        "Ti",
        "Fe",
        "Ga",
        "Sr",
        "Ba",
        "Pb",
    ];

    /// <summary>A triclinic crystal of random elements, with 16 Å³ an atom and no two atoms within 1.7 Å.</summary>
    public static Crystal Random(int seed, int atoms = 3)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(atoms);
        var random = new Randomizer(seed);
        var relativeLengths = Uniform(random, 1, 1.3);
        var angles = Uniform(random, 75, 105);
        var shape = Lattice.FromParameters(relativeLengths, angles);
        var lattice = new Lattice(Math.Cbrt(atoms * VolumePerAtom / shape.Volume) * shape.Vectors);
        var sites = new PositionIndex(lattice, ClosestApproach, atoms);
        var placed = new List<Atom>();
        while (placed.Count < atoms)
        {
            var position = Uniform(random, 0, 1);
            if (sites.Find(position) >= 0)
                continue;
            sites.Add(position);
            placed.Add(new(Element.Of(random.ArrayElement(Symbols)), position));
        }

        return new(lattice, placed);
    }

    /// <summary>
    /// The crystal turned as a whole about a random axis. Reduced coordinates stay, and so would vector moments.
    /// </summary>
    public static Crystal Rotated(this Crystal crystal, int seed)
    {
        var random = new Randomizer(seed);
        // Two mirrors make a rotation.
        static Mat3 Mirror(Vec3 normal) => Mat3.Identity - 2 / normal.Dot(normal) * Mat3.Outer(normal, normal);
        var first = Mirror(Gaussian(random));
        var second = Mirror(Gaussian(random));
        return new(new Lattice(crystal.Lattice.Vectors * first * second), crystal.Atoms);
    }

    /// <summary>The crystal with its origin at a random point.</summary>
    public static Crystal Shifted(this Crystal crystal, int seed)
    {
        var shift = Uniform(new(seed), 0, 1);
        return new(
            crystal.Lattice,
            crystal.Atoms.Select(atom => atom with { Position = (atom.Position + shift).Wrap() })
        );
    }

    /// <summary>The crystal with its atoms in another order, if it has more than one.</summary>
    public static Crystal Reordered(this Crystal crystal, int seed)
    {
        Atom[] shuffled = [.. new Randomizer(seed).Shuffle(crystal.Atoms)];
        return new(crystal.Lattice, shuffled.SequenceEqual(crystal.Atoms) ? crystal.Atoms.Reverse() : shuffled);
    }

    /// <summary>Three standard normal numbers, by the Box-Muller transform.</summary>
    internal static Vec3 Gaussian(Randomizer random)
    {
        double Next() => NormalVariates.Transform(random.Double(), Math.Cos(2 * Math.PI * random.Double()));
        return new(Next(), Next(), Next());
    }

    private static Vec3 Uniform(Randomizer random, double min, double max) =>
        new(random.Double(min, max), random.Double(min, max), random.Double(min, max));
}

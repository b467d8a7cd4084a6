using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Symmetry;

/// <summary>A crystal of any space-group type, and ways to disguise it.</summary>
internal static class ModelCrystals
{
    /// <summary>The standard conventional cell, with two kinds of atom (three in a small group) on general positions.</summary>
    public static Crystal OfType(int number)
    {
        string hall = SpaceGroupTable.Rows[number - 1].Hall;
        var (operations, centring) = (
            HallSymbol.Operations(hall),
            Centring.PrimitiveMatrix(HallSymbol.Centring(hall))!.Value
        );
        var lattice = number switch
        {
            < 3 => Lattice.FromParameters(new(7.1, 8.3, 9.7), new(97, 101, 104)),
            < 16 => Lattice.FromParameters(new(7.1, 8.3, 9.7), new(90, 103, 90)),
            < 75 => Lattice.FromParameters(new(7.1, 8.3, 9.7), new(90, 90, 90)),
            < 195 => Lattice.FromParameters(new(8.3, 8.3, 11.7), new(90, 90, number < 143 ? 90 : 120)),
            _ => new Lattice(14.2 * Mat3.Identity),
        };
        (string Symbol, Vec3 At)[] seeds =
        [
            ("Si", new(0.043, 0.171, 0.319)),
            ("O", new(0.287, 0.091, 0.151)),
            ("Li", new(0.367, 0.433, 0.071)),
        ];
        return new(
            lattice,
            from seed in seeds.Take(operations.Count < 12 ? 3 : 2)
            from operation in operations
            from point in Supercells.LatticePoints(centring.Inverse().Round())
            select new Atom(Element.Of(seed.Symbol), (operation.Apply(seed.At) + centring * point).Wrap())
        );
    }

    /// <summary>The same crystal in a skewed basis of either hand, rotated, shifted, shuffled and shaken by up to the noise, in Å.</summary>
    public static Crystal Disguise(Crystal crystal, Random random, double noise)
    {
        Vec3 Any() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        var skew =
            IntMat3.From([
                1,
                random.Next(-3, 4),
                random.Next(-3, 4),
                0,
                1,
                random.Next(-3, 4),
                0,
                0,
                random.Next(2) * 2 - 1,
            ]) * IntMat3.From([1, 0, 0, random.Next(-2, 3), 1, 0, random.Next(-2, 3), random.Next(-2, 3), 1]);
        Vec3 x = Any(),
            y = x.Cross(Any()),
            z = x.Cross(y),
            shift = Any();
        var strained = crystal.Lattice.Vectors + 0.2 * noise * new Mat3(Any(), Any(), Any());
        var lattice = new Lattice(strained * new Mat3(x / x.Length, y / y.Length, z / z.Length)).Transform(skew);
        var atoms = crystal
            .Atoms.Select(atom =>
                atom with
                {
                    Position = skew.UnimodularInverse() * atom.Position + shift + lattice.ToReduced(noise * Any()),
                }
            )
            .ToArray();
        random.Shuffle(atoms);
        return new(lattice, atoms);
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;

namespace Phonoplan.Testing;

/// <summary>Seeded crystals of several species on every Bravais lattice, and the ways in which files spoil them.</summary>
public static class BravaisCrystals
{
    private const double Vacuum = 15;

    /// <summary>The Pearson symbols of the 14 lattices of space.</summary>
    public static IReadOnlyList<string> Bulk { get; } =
    ["aP", "mP", "mC", "oP", "oC", "oI", "oF", "tP", "tI", "hR", "hP", "cP", "cI", "cF"];

    /// <summary>The symbols of the five lattices of the plane. These crystals are sheets with the vacuum along c.</summary>
    public static IReadOnlyList<string> Sheets { get; } = ["mp", "op", "oc", "tp", "hp"];

    public static IReadOnlyList<string> All { get; } = [.. Bulk, .. Sheets];

    /// <summary>An exactly symmetric primitive cell of two or three species. Odd seeds turn it and move its origin.</summary>
    public static Crystal Make(string symbol, int seed)
    {
        var random = new Random(seed);
        var conventional = ConventionalLattice(symbol, random);
        var centring = Centring.PrimitiveMatrix(IsSheet(symbol) ? char.ToUpperInvariant(symbol[1]) : symbol[1])!.Value;
        var vectors = conventional.Transform(centring).Vectors;
        var origin = default(Vec3);
        if (seed % 2 == 1)
        {
            vectors *= Turn(IsSheet(symbol) ? Vec3.Unit(2) : InCube(random), Math.Tau * random.NextDouble());
            origin = InCube(random);
        }

        var atoms = Basis(symbol, random)
            .Select(atom => (atom.Symbol, (centring.Inverse() * atom.Position + origin).Wrap()));
        return Structures.Make(vectors, [.. atoms]);
    }

    public static bool IsSheet(string symbol) => char.IsLower(symbol[1]);

    /// <summary>A supercell matrix. By seed it is 2×2×2, the same lattice in a skewed basis, or a sheared cell of less symmetry.</summary>
    public static IntMat3 Supercell(string symbol, int seed)
    {
        var random = new Random(seed);
        int along = IsSheet(symbol) ? 1 : 2;
        int Shear() => random.Next(-2, 3);
        int ShearAlong() => IsSheet(symbol) ? 0 : Shear();
        var upper = IntMat3.From([1, Shear(), ShearAlong(), 0, 1, ShearAlong(), 0, 0, 1]);
        var lower = IntMat3.From([1, 0, 0, Shear(), 1, 0, ShearAlong(), ShearAlong(), 1]);
        return (seed % 3) switch
        {
            0 => IntMat3.Diagonal(2, 2, along),
            1 => IntMat3.Diagonal(2, 2, along) * upper * lower,
            _ => lower * IntMat3.From([2, 1, 0, -1, 1, 0, 0, 0, along]) * upper,
        };
    }

    /// <summary>The crystal as a file holds it: lattice vectors in Å and reduced positions, to so many decimals.</summary>
    public static Crystal Rounded(this Crystal crystal, int decimals)
    {
        Vec3 Round(Vec3 v) => new(Math.Round(v.X, decimals), Math.Round(v.Y, decimals), Math.Round(v.Z, decimals));
        var (a, b, c) = crystal.Lattice.Vectors;
        return new(
            new(new(Round(a), Round(b), Round(c))),
            crystal.Atoms.Select(atom => atom with { Position = Round(atom.Position) })
        );
    }

    /// <summary>The crystal with the tip of each lattice vector and each atom moved by at most a distance in Å.</summary>
    public static Crystal Shaken(this Crystal crystal, double distance, int seed)
    {
        var random = new Random(seed);
        Vec3 Noise() => distance / Math.Sqrt(3) * InCube(random);
        var lattice = new Lattice(crystal.Lattice.Vectors + new Mat3(Noise(), Noise(), Noise()));
        return new Crystal(lattice, crystal.Atoms).Displace([.. crystal.Atoms.Select(_ => Noise())]);
    }

    /// <summary>Springs that fade smoothly to nothing, so that no shell of neighbours comes or goes with rounding.
    /// They reach past the faces of a small supercell, where images tie.</summary>
    public static HarmonicConstants Springs(CellSet cells, double reach = 7) =>
        SpringCrystals.Constants(cells, reach, r => 40 / (r * r) * Math.Pow(1 - r / reach, 2));

    private static Lattice ConventionalLattice(string symbol, Random random)
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        double scale = char.ToUpperInvariant(symbol[1]) switch
        {
            'P' => 1,
            'F' => 1.6,
            _ => 1.3,
        };
        double a = scale * Between(3, 3.5);
        double b = symbol[0] is 'a' or 'm' or 'o' ? scale * Between(3.6, 4.1) : a;
        double c = symbol switch
        {
            _ when IsSheet(symbol) => Vacuum,
            "hR" => a * Between(0.9, 3.2),
            ['c', _] => a,
            ['t' or 'h', _] => a * Between(0.7, 1.7),
            _ => scale * Between(4.2, 4.8),
        };
        Vec3 angles = symbol switch
        {
            "aP" => new(Between(70, 85), Between(95, 110), Between(95, 110)),
            "mp" => new(90, 90, Between(95, 115)),
            ['m', _] => new(90, Between(95, 115), 90),
            ['h', _] => new(90, 90, 120),
            _ => new(90, 90, 90),
        };
        return Lattice.FromParameters(new(a, b, c), angles);
    }

    // In the conventional cell. Free coordinates are random, and most of the crystals are polar.
    private static (string Symbol, Vec3 Position)[] Basis(string symbol, Random random)
    {
        double Near(double value) => value + 0.06 * (random.NextDouble() - 0.5);
        Vec3 second = symbol switch
        {
            "aP" => new(Near(0.45), Near(0.4), Near(0.55)),
            "mP" or "mC" => new(Near(0.45), symbol == "mP" ? 0.5 : 0, Near(0.4)),
            "oP" or "tP" or "oC" => new(0.5, symbol == "oC" ? 0 : 0.5, Near(0.42)),
            "oI" or "oF" or "tI" or "hR" => new(0, 0, Near(0.46)),
            "hP" => new(1.0 / 3, 2.0 / 3, Near(0.4)),
            "cP" => new(0.5, 0.5, 0.5),
            "cI" => new(0.5, 0, 0),
            "cF" => new(0.25, 0.25, 0.25),
            "mp" => new(Near(0.45), Near(0.4), Near(0.08)),
            "op" => new(0.5, Near(0.4), Near(0.08)),
            "oc" => new(0, Near(0.4), Near(0.08)),
            "tp" => new(0.5, 0.5, Near(0.08)),
            _ => new(1.0 / 3, 2.0 / 3, Near(0.08)),
        };
        return symbol switch
        {
            "cI" => [("Al", default), ("N", second), ("N", new(0, 0.5, 0)), ("N", new(0, 0, 0.5))],
            "aP" => [("Al", default), ("N", second), ("Li", new(Near(0.1), Near(0.55), Near(0.1)))],
            _ => [("Al", default), ("N", second)],
        };
    }

    private static Vec3 InCube(Random random) =>
        new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);

    // Rodrigues' formula.
    private static Mat3 Turn(Vec3 axis, double radians)
    {
        var n = axis / axis.Length;
        var cross = new Mat3(n.Cross(Vec3.Unit(0)), n.Cross(Vec3.Unit(1)), n.Cross(Vec3.Unit(2)));
        return Mat3.Identity + Math.Sin(radians) * cross + (1 - Math.Cos(radians)) * (cross * cross);
    }
}

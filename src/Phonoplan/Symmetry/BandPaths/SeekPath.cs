using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>
/// The band path that the SeeK-path convention (Hinuma, Pizzi, Kumagai, Oba and Tanaka, 2017) recommends for a crystal.
/// </summary>
/// <remarks>
/// Coordinates refer to the reciprocal basis of the cell that was given, whichever that is, so they can be used as they
/// are. Time reversal is assumed, as it holds for phonons.
/// </remarks>
public sealed class SeekPath
{
    // In 1/Å², with the factor 2π. The convention's own value, which its choice of triclinic axes depends on.
    private const double NiggliEpsilon = 1e-5;

    private SeekPath(ZoneShape zone, Mat3 primitiveMatrix)
    {
        var toGiven = primitiveMatrix.Inverse();
        ExtendedLattice = zone.Name;
        PrimitiveMatrix = primitiveMatrix;

        // Adding zero turns −0 into 0.
        var points = zone.Points.Select(point => new SpecialPoint(point.Label, point.Q * toGiven + default(Vec3)));
        Points = [new("GAMMA", default), .. points];
        SpecialPoint Named(string label) => label == "Γ" ? Points[0] : Points.First(point => point.Label == label);
        Stretches = [.. zone.Path.Split(", ").Select(stretch => stretch.Split(' ').Select(Named).ToImmutableArray())];
    }

    /// <summary>The extended Bravais symbol, such as "cF2", which names the shape of the zone.</summary>
    public string ExtendedLattice { get; }

    /// <summary>The primitive vectors of the convention, as columns in the basis of the given cell.</summary>
    public Mat3 PrimitiveMatrix { get; }

    /// <summary>All special points of the zone, also those off the path.</summary>
    public ImmutableArray<SpecialPoint> Points { get; }

    /// <summary>
    /// The path. Within a stretch each point is joined to the next by a straight segment; between stretches the path
    /// jumps.
    /// </summary>
    public ImmutableArray<ImmutableArray<SpecialPoint>> Stretches { get; }

    /// <summary>The path for a crystal.</summary>
    /// <param name="cell">The cell to which q-points refer: a calculation's primitive cell.</param>
    /// <param name="tolerance">The distance, in Å, within which two positions count as one.</param>
    public static SeekPath Find(Crystal cell, double tolerance = CellSet.DefaultTolerance)
    {
        var group = SpaceGroup.KeepingCopies(cell, tolerance);
        var lattice = group.ConventionalLattice();
        if (group.PointGroup.System == CrystalSystem.Triclinic)
        {
            var (basis, isAcute) = ReduceTriclinic(lattice);
            return new(isAcute ? TriclinicZones.AP3() : TriclinicZones.AP2(), group.ConventionalMatrix * basis);
        }

        // The convention's primitive cells are spglib's, but for the two end-centred lattices here.
        var centring = (group.PointGroup.System, group.Centring) switch
        {
            (CrystalSystem.Monoclinic, 'C') => 0.5 * Mat3.From([1, -1, 0, 1, 1, 0, 0, 0, 2]),
            (_, 'A') => 0.5 * Mat3.From([0, 0, 2, 1, 1, 0, -1, 1, 0]),
            _ => Centring.PrimitiveMatrix(group.Centring)!.Value,
        };
        return new(ZoneOf(group, lattice), group.ConventionalMatrix * centring);
    }

    private static ZoneShape ZoneOf(SpaceGroup group, Lattice conventional)
    {
        var (a, b, c) = conventional.Lengths;

        // Where the Laue group is smaller than the lattice's, one more segment is no longer equivalent to the others.
        static ZoneShape Extended(ZoneShape zone, bool isNeeded, string more) =>
            isNeeded ? new(zone.Name[..2] + "1", $"{zone.Path} {more}", zone.Points) : zone;
        bool lacksFourfoldAxes = group.Number <= 206;
        bool needsH2 = group.Number is <= 149 or 151 or 153 or 157 or (>= 159 and <= 163);
        return (group.PointGroup.System, group.Centring) switch
        {
            (CrystalSystem.Cubic, 'P') => Extended(CubicZones.CP2(), lacksFourfoldAxes, "X_1"),
            (CrystalSystem.Cubic, 'F') => Extended(CubicZones.CF2(), lacksFourfoldAxes, "W_2"),
            (CrystalSystem.Cubic, _) => CubicZones.CI1(),
            (CrystalSystem.Tetragonal, 'P') => TetragonalZones.TP1(),
            (CrystalSystem.Tetragonal, _) => c <= a ? TetragonalZones.TI1(a, c) : TetragonalZones.TI2(a, c),
            (CrystalSystem.Orthorhombic, _) => Orthorhombic(group.Centring, a, b, c),
            (CrystalSystem.Monoclinic, _) => Monoclinic(group.Centring, conventional),
            (_, 'R') => 3 * a * a <= 2 * c * c ? HexagonalZones.HR1(a, c) : HexagonalZones.HR2(a, c),
            _ => Extended(HexagonalZones.HP2(), needsH2, "H_2"),
        };
    }

    private static ZoneShape Orthorhombic(char centring, double a, double b, double c) =>
        centring switch
        {
            'P' => OrthorhombicZones.OP1(),
            'F' when 1 / (a * a) > 1 / (b * b) + 1 / (c * c) => OrthorhombicZones.OF1(a, b, c),
            'F' when 1 / (c * c) > 1 / (a * a) + 1 / (b * b) => OrthorhombicZones.OF2(a, b, c),
            'F' => OrthorhombicZones.OF3(a, b, c),
            'I' when c > a && c > b => OrthorhombicZones.OI1(a, b, c),
            'I' when a > b => OrthorhombicZones.OI2(a, b, c),
            'I' => OrthorhombicZones.OI3(a, b, c),
            'C' when a <= b => OrthorhombicZones.OC1(a, b),
            'C' => OrthorhombicZones.OC2(a, b),
            _ when b <= c => OrthorhombicZones.OC1(b, c) with { Name = "oA1" },
            _ => OrthorhombicZones.OC2(b, c) with { Name = "oA2" },
        };

    private static ZoneShape Monoclinic(char centring, Lattice conventional)
    {
        var (a, b, c) = conventional.Lengths;
        var (sin, cos) = double.SinCosPi(conventional.Angles.Y / 180);
        if (centring == 'P')
            return MonoclinicZones.MP1(a, c, cos, sin);
        if (b < a * sin)
            return MonoclinicZones.MC1(a, b, c, cos, sin);
        if (Math.Pow(a * sin / b, 2) - a * cos / c <= 1)
            return MonoclinicZones.MC2(a, b, c, cos, sin);
        return MonoclinicZones.MC3(a, b, c, cos, sin);
    }

    // The reciprocal cell is Niggli-reduced, cycled so that |a*·b*| is the smallest product, and given angles all acute
    // or all obtuse.
    private static (Mat3 Basis, bool IsAcute) ReduceTriclinic(Lattice lattice)
    {
        var reciprocal = new Lattice(2 * Math.PI * lattice.Reciprocal);
        var (a, b, c) = ReducedBases.Niggli(reciprocal, IntMat3.Identity, NiggliEpsilon).Transpose();
        double Dot(Int3 u, Int3 v) => reciprocal.ToCartesian(u).Dot(reciprocal.ToCartesian(v));
        double bc = Math.Abs(Dot(b, c));
        double ca = Math.Abs(Dot(c, a));
        double ab = Math.Abs(Dot(a, b));
        if (bc <= ca && bc <= ab)
            (a, b, c) = (b, c, a);
        else if (ca <= ab)
            (a, b, c) = (c, a, b);

        int Sign(Int3 u, Int3 v) => Dot(u, v) > 0 ? 1 : -1;
        var signs = new Int3(Sign(b, c), Sign(c, a), Sign(a, b));
        var flips = ReducedBases.UniformAngleSigns(signs);
        var reciprocalRows = new IntMat3(flips.X * a, flips.Y * b, flips.Z * c);
        return (reciprocalRows.UnimodularInverse(), IsAcute: signs.X * signs.Y * signs.Z > 0);
    }
}

using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>The right-handed conventional bases that a point group allows.</summary>
/// <remarks>
/// Symmetry fixes the axes only up to signs and order. They are listed in the order in which spglib prefers them,
/// because the primitive cells of phonopy, and so its users' q-points, rest on that choice.
/// </remarks>
internal sealed class ConventionalAxes(Lattice lattice, IntMat3[] rotations, double tolerance)
{
    // Lattice directions in order of preference, with their preferred sign; a and b stand for −1 and −2.
    private const string Preferred =
        "100 010 001 011 101 110 01a a01 1a0 111 a11 1a1 11a 012 201 120 021 102 210 0a2 20a a20 0b1 10b b10 "
        + "211 121 112 2aa a2a aa2 21a a21 1a2 2a1 12a a12 113 a13 1a3 aa3 131 a31 13a a3a 311 31a 3a1 3aa";

    private static readonly List<Int3> Directions = ListDirections();

    /// <summary>
    /// The bases, best first, as columns in the lattice's own basis. The reduction that orders them begins at
    /// <paramref name="start"/>.
    /// </summary>
    public static List<IntMat3> Of(Lattice lattice, IntMat3 start, IEnumerable<IntMat3> rotations, double tolerance)
    {
        var reduced = ReducedBases.Delaunay(lattice, start, tolerance);
        IntMat3[] turned = [.. rotations.Select(rotation => Rotations.InBasis(rotation, reduced))];
        return new ConventionalAxes(lattice.Transform(reduced), turned, tolerance)
            .Candidates(PointGroup.Of(turned))
            .ConvertAll(axes => reduced * axes);
    }

    private List<IntMat3> Candidates(PointGroup group) =>
        group.System switch
        {
            CrystalSystem.Triclinic => [ReducedBases.Niggli(lattice, IntMat3.Identity, tolerance * tolerance)],
            CrystalSystem.Monoclinic => Monoclinic(),
            CrystalSystem.Tetragonal => Turned(OneAxis(4), "P 4 2"),
            CrystalSystem.Trigonal or CrystalSystem.Hexagonal => Turned(OneAxis(3), "P 6 2"),
            _ => ThreeAxes(Array.Exists(rotations, rotation => Rotations.Fold(rotation) == 4) ? 4 : 2),
        };

    private static List<Int3> ListDirections()
    {
        static int Digit(char c) => c >= 'a' ? 'a' - 1 - c : c - '0';
        var directions = new List<Int3>();
        foreach (string word in Preferred.Split(' '))
            directions.Add(new(Digit(word[0]), Digit(word[1]), Digit(word[2])));

        // The other directions that an axis can have in a reduced basis: one index is 3, and another is ±2.
        for (int axis = 0; axis < 3; axis++)
        {
            for (int v = -2; v <= 2; v++)
            {
                for (int u = -2; u <= 2; u++)
                {
                    if (Math.Abs(u) != 2 && Math.Abs(v) != 2)
                        continue;
                    Int3 direction = axis switch
                    {
                        0 => new(3, u, v),
                        1 => new(u, 3, v),
                        _ => new(u, v, 3),
                    };
                    directions.Add(direction);
                }
            }
        }

        return directions;
    }

    private static Int3 Axis(IntMat3 rotation) =>
        Directions.Find(direction => Rotations.Proper(rotation) * direction == direction);

    private static List<IntMat3> Turned(IntMat3 basis, string holohedry) =>
        HallSymbol.Operations(holohedry).ConvertAll(turn => basis * turn.Rotation);

    private static List<Int3> NormalTo(IntMat3 rotation)
    {
        var ontoAxis = Rotations.OntoAxis(rotation);
        return Directions.FindAll(direction => ontoAxis * direction == default);
    }

    private static bool IsEven(Int3 v) => ((v.X | v.Y | v.Z) & 1) == 0;

    // Preferred directions come in threes, and each three is followed by its opposites.
    private static int Rank(Int3 vector)
    {
        int place = Directions.FindIndex(direction => direction == vector || direction == -vector);
        return place / 3 * 6 + place % 3 + (place >= 0 && Directions[place] == vector ? 0 : 3);
    }

    // Rotations are ordered by the rank of their first column, then of the second, then of the third.
    private static int RankOfColumns(IntMat3 rotation) =>
        1_000_000 * Rank(rotation.Column(0)) + 1000 * Rank(rotation.Column(1)) + Rank(rotation.Column(2));

    private IntMat3 First(int fold) =>
        Rotations.Proper(rotations.Where(rotation => Rotations.Fold(rotation) == fold).MinBy(RankOfColumns));

    // Any two of a, c and −a − c may serve; together they hold the shortest vector of each class that a glide or
    // centring can single out.
    private List<IntMat3> Monoclinic()
    {
        var b = Axis(First(2));
        var plane = NormalTo(First(2));
        var reduced = ReducedBases.ByLength(
            lattice,
            ReducedBases.Obtuse(lattice, [plane[0], plane[1], -plane[0] - plane[1]], tolerance)
        );
        var a = IsEven(reduced[0] + b + reduced[1]) ? -reduced[0] : reduced[0];
        var bases = new List<IntMat3>();
        foreach (var c in (ReadOnlySpan<Int3>)[reduced[1], -reduced[1]])
        {
            if (lattice.ToCartesian(a).Dot(lattice.ToCartesian(c)) > tolerance)
                continue;
            Int3[] three = [a, c, -a - c];
            foreach (var u in three)
            {
                foreach (var v in three)
                {
                    var unique = Math.Sign(Rotations.Columns(u, b, v).Determinant) * b;
                    if (u != v)
                        bases.AddRange([Rotations.Columns(u, unique, v), Rotations.Columns(-u, unique, -v)]);
                }
            }
        }

        return bases;
    }

    private IntMat3 OneAxis(int fold)
    {
        var turn = First(fold);
        var c = Axis(turn);
        var a = NormalTo(turn).MinBy(vector => Math.Abs(Rotations.Columns(vector, turn * vector, c).Determinant));
        return Rotations.Columns(a, turn * a, c).Determinant > 0
            ? Rotations.Columns(a, turn * a, c)
            : Rotations.Columns(turn * a, a, c);
    }

    private List<IntMat3> ThreeAxes(int fold)
    {
        var found = Array.ConvertAll(Array.FindAll(rotations, rotation => Rotations.Fold(rotation) == fold), Axis);
        var axes = Directions.FindAll(direction => Array.IndexOf(found, direction) >= 0);
        bool isRightHanded = Rotations.Columns(axes[0], axes[1], axes[2]).Determinant > 0;
        var (a, b, c) = isRightHanded ? (axes[0], axes[1], axes[2]) : (axes[0], axes[2], axes[1]);

        // A centred face comes to lie in ab.
        if (!IsEven(a + b))
        {
            if (IsEven(b + c))
                (a, b, c) = (b, c, a);
            else if (IsEven(c + a))
                (a, b, c) = (c, a, b);
        }

        return
        [
            Rotations.Columns(a, b, c),
            Rotations.Columns(b, c, a),
            Rotations.Columns(c, a, b),
            Rotations.Columns(b, a, -c),
            Rotations.Columns(a, -c, b),
            Rotations.Columns(-c, b, a),
            .. Turned(Rotations.Columns(a, b, c), "P 4 2 3"),
        ];
    }
}

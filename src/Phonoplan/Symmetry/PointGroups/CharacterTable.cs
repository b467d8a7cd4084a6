using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>
/// The characters and Mulliken labels of a point group whose rotations are given in the standard conventional basis.
/// </summary>
/// <remarks>
/// Dropping the inversion from each rotation maps the group onto a cyclic, dihedral or cubic group of proper rotations,
/// whose characters are known in closed form. Conjugate pairs, which time reversal makes degenerate, count as one row
/// E. The choice between subscripts 1 and 2 is phonopy's.
/// </remarks>
internal sealed class CharacterTable
{
    // Part of a degenerate set holds a half or a third of a row, so this is wide for noise yet far from a wrong label.
    private const double WholeMultiple = 0.02;

    private readonly IReadOnlyList<IntMat3> rotations;
    private readonly PointGroup group;

    public CharacterTable(IReadOnlyList<IntMat3> rotations)
    {
        this.rotations = rotations;
        group = PointGroup.Of(rotations);
        var proper = group.System == CrystalSystem.Cubic ? CubicRows() : AxialRows();

        // The inversion doubles the table: each row is even (g) or odd (u) under it.
        string[] parities = group.HasInversion ? ["g", "u"] : [""];
        var rows = new List<(string, double[])>();
        foreach (string parity in parities)
        {
            foreach (var (label, character) in proper)
                rows.Add((MullikenLabel(label) + parity, Tabulate(character, isOdd: parity == "u")));
        }
        Rows = [.. rows];
    }

    /// <summary>Each representation's character at each rotation.</summary>
    public (string Label, double[] Characters)[] Rows { get; }

    /// <summary>
    /// The labels that make up a representation, with repeats; none if its characters are not a whole sum of rows.
    /// </summary>
    public ImmutableArray<string> Decompose(IReadOnlyList<double> characters)
    {
        var labels = new List<string>();
        foreach (var (label, row) in Rows)
        {
            // Rows are orthogonal, so a projection says how many times each occurs.
            double times = row.Zip(characters, (a, b) => a * b).Sum() / row.Sum(a => a * a);
            if (Math.Abs(times - Math.Round(times)) > WholeMultiple || Math.Round(times) < 0)
                return [];
            labels.AddRange(Enumerable.Repeat(label, (int)Math.Round(times)));
        }

        return [.. labels];
    }

    /// <summary>The name of a rotation's class, in phonopy's spelling: C2', S4, sgv.</summary>
    public string ClassOf(IntMat3 rotation)
    {
        bool isProper = rotation.Determinant > 0;
        return (Rotations.Fold(rotation), isProper) switch
        {
            (1, true) => "E",
            (2, true) => TwofoldClass(rotation),
            (var fold, true) => $"C{fold}",
            (1, false) => "i",
            (2, false) => MirrorClass(rotation),
            (3, false) => "S6",
            (4, false) => "S4",
            _ => "S3",
        };
    }

    private string TwofoldClass(IntMat3 rotation) =>
        group.System switch
        {
            CrystalSystem.Orthorhombic when Keeps(rotation, Int3.Unit(0)) => "C2x",
            CrystalSystem.Orthorhombic when Keeps(rotation, Int3.Unit(1)) => "C2y",
            CrystalSystem.Orthorhombic => "C2",
            CrystalSystem.Cubic when group.Symbol == "m-3m" && IsEven(rotation) => "C4^2",
            CrystalSystem.Cubic when group.Symbol == "432" && !IsEven(rotation) => "C2'",
            CrystalSystem.Cubic => "C2",
            _ when IsPrincipal(rotation) => group.Symbol == "-42m" ? "C2z" : "C2",
            _ when group.Symbol == "-6m2" => "C'2",
            CrystalSystem.Trigonal => "C2'",
            _ => IsAlongAnEdge(rotation) ? "C2'" : "C2''",
        };

    // "sg" spells σ. A mirror is horizontal (h), vertical (v) or diagonal (d), or is named for its plane.
    private string MirrorClass(IntMat3 mirror) =>
        group.System switch
        {
            CrystalSystem.Orthorhombic => (group.HasInversion ? "sg" : "sgv") + PlaneOf(mirror),
            CrystalSystem.Cubic => IsEven(mirror) ? "sgh" : "sgd",
            _ when IsPrincipal(mirror) => "sgh",
            _ when group.Symbol is "3m" or "-6m2" => "sgv",
            _ when group.Symbol == "-3m" => "sgd",
            _ when group.Symbol == "6/mmm" => IsAlongAnEdge(mirror) ? "sgd" : "sgv",
            _ => IsAlongAnEdge(mirror) ? "sgv" : "sgd",
        };

    private static string PlaneOf(IntMat3 mirror)
    {
        if (Keeps(mirror, Int3.Unit(0)))
            return "yz";
        return Keeps(mirror, Int3.Unit(1)) ? "xz" : "xy";
    }

    // Whether a direction is the axis of a rotation, or the normal of a mirror.
    private static bool Keeps(IntMat3 rotation, Int3 axis) => Rotations.Proper(rotation) * axis == axis;

    // A rotation of the cube that permutes its edges cyclically or not at all.
    private static bool IsEven(IntMat3 rotation) =>
        Rotations.Fold(rotation) == 3 || rotation[0, 0] * rotation[1, 1] != 0;

    private double[] Tabulate(Func<IntMat3, double> character, bool isOdd) =>
        [.. rotations.Select(rotation => character(rotation) * (isOdd ? rotation.Determinant : 1))];

    // Whether a rotation is about the main axis: c, or the only axis that the group has.
    private bool IsPrincipal(IntMat3 rotation) =>
        group.System <= CrystalSystem.Monoclinic || Keeps(rotation, Int3.Unit(2));

    // Whether the axis is a, or an edge of the cell that the crystal system makes equivalent to a.
    private bool IsAlongAnEdge(IntMat3 rotation) =>
        Keeps(rotation, Int3.Unit(0))
        || (group.System > CrystalSystem.Orthorhombic && Keeps(rotation, Int3.Unit(1)))
        || (group.System > CrystalSystem.Tetragonal && Keeps(rotation, new(1, 1, 0)));

    // The rows of the cyclic group C_n, or of the dihedral group D_n if there are twofold axes across the main one.
    private List<(string Label, Func<IntMat3, double> Character)> AxialRows()
    {
        int order = rotations.Max(Rotations.Fold);

        // The sign changes with each turn by 2π/n.
        double Alternating(IntMat3 rotation) => order / Rotations.Fold(rotation) % 2 == 0 ? 1 : -1;

        // B1 is even under the twofold axes along the edges or, in the two groups that alternate axes with mirrors,
        // under the true axes.
        double Across(IntMat3 rotation)
        {
            bool isEven = group.Symbol is "-42m" or "-6m2" ? rotation.Determinant > 0 : IsAlongAnEdge(rotation);
            return isEven ? 1 : -1;
        }

        double Doublet(int m, IntMat3 rotation) =>
            IsPrincipal(rotation) ? Math.Round(2 * double.CosPi(2.0 * m / Rotations.Fold(rotation))) : 0;

        var rows = new List<(string, Func<IntMat3, double>)>();
        if (rotations.All(IsPrincipal))
        {
            rows.Add(("A", _ => 1));
            if (order % 2 == 0)
                rows.Add(("B", Alternating));
        }
        else
        {
            rows.Add(("A1", _ => 1));
            rows.Add(("A2", rotation => IsPrincipal(rotation) ? 1 : -1));
            if (order % 2 == 0)
            {
                rows.Add(("B1", rotation => IsPrincipal(rotation) ? Alternating(rotation) : Across(rotation)));
                rows.Add(("B2", rotation => IsPrincipal(rotation) ? Alternating(rotation) : -Across(rotation)));
            }
        }

        foreach (int m in Enumerable.Range(1, (order - 1) / 2))
        {
            string label = order == 6 ? $"E{m}" : "E";
            rows.Add((label, rotation => Doublet(m, rotation)));
        }

        return rows;
    }

    // The rows of the tetrahedral group T, or of the octahedral group O.
    private List<(string Label, Func<IntMat3, double> Character)> CubicRows()
    {
        static double Sign(IntMat3 rotation) => IsEven(rotation) ? 1 : -1;
        static double Doublet(IntMat3 rotation) => Rotations.Fold(rotation) == 3 ? -1 : 1 + Sign(rotation);
        static double Vector(IntMat3 rotation) => Rotations.Proper(rotation).Trace;
        return rotations.All(IsEven)
            ? [("A", _ => 1), ("E", Doublet), ("T", Vector)]
            : [("A1", _ => 1), ("A2", Sign), ("E", Doublet), ("T1", Vector), ("T2", r => Sign(r) * Vector(r))];
    }

    // A few groups name their rows otherwise than the proper group onto which they map.
    private string MullikenLabel(string label) =>
        (group.Symbol, label) switch
        {
            ("222" or "mmm", _) => label switch
            {
                "A1" => "A",
                "A2" => "B1",
                "B1" => "B3",
                _ => "B2",
            },
            ("mm2", "B1") => "B2",
            ("mm2", "B2") => "B1",
            ("m" or "-6" or "-6m2", _) => label switch
            {
                "E1" => "E''",
                "E2" => "E'",
                ['B', .. var rest] => $"A{rest}''",
                _ => label + "'",
            },
            _ => label,
        };
}

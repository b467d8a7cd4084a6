using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>The characters and Mulliken labels of a point group whose rotations are given in the standard conventional basis.</summary>
/// <remarks>Dropping the inversion from each rotation maps the group onto a cyclic, dihedral or cubic group of proper rotations,
/// whose characters are known in closed form. Conjugate pairs, which time reversal makes degenerate, count as one row E.
/// The choice between subscripts 1 and 2 is phonopy's.</remarks>
internal sealed class CharacterTable
{
    private readonly IReadOnlyList<IntMat3> rotations;
    private readonly PointGroup group;

    public CharacterTable(IReadOnlyList<IntMat3> rotations)
    {
        (this.rotations, group) = (rotations, PointGroup.Of(rotations));
        var proper = group.System == CrystalSystem.Cubic ? CubicRows() : AxialRows();
        double[] Row(Func<IntMat3, double> character, bool isOdd) =>
            [.. rotations.Select(rotation => character(rotation) * (isOdd ? rotation.Determinant : 1))];
        Rows = group.HasInversion
            ?
            [
                .. from parity in "gu"
                from row in proper
                select (Rename(row.Label) + parity, Row(row.Character, parity == 'u')),
            ]
            : [.. proper.Select(row => (Rename(row.Label), Row(row.Character, false)))];
    }

    /// <summary>Each representation's character at each rotation.</summary>
    public (string Label, double[] Characters)[] Rows { get; }

    /// <summary>The labels that make up a representation, with repeats; none if its characters are not a whole sum of rows.</summary>
    public ImmutableArray<string> Decompose(IReadOnlyList<double> characters)
    {
        var labels = new List<string>();
        foreach (var (label, row) in Rows)
        {
            // Part of a degenerate set counts a half or a third, so this margin is wide for noise yet far from a wrong label.
            double times = row.Zip(characters, (a, b) => a * b).Sum() / row.Sum(a => a * a);
            if (Math.Abs(times - Math.Round(times)) > 0.02 || times < -0.5)
                return [];
            labels.AddRange(Enumerable.Repeat(label, (int)Math.Round(times)));
        }

        return [.. labels];
    }

    /// <summary>The name of a rotation's class, in phonopy's spelling: C2', S4, sgv.</summary>
    public string ClassOf(IntMat3 rotation)
    {
        var (fold, isProper) = (Rotations.Fold(rotation), rotation.Determinant > 0);
        if (fold != 2)
            return isProper
                ? (fold == 1 ? "E" : $"C{fold}")
                : fold switch
                {
                    1 => "i",
                    3 => "S6",
                    4 => "S4",
                    _ => "S3",
                };
        int axis =
            Keeps(rotation, Int3.Unit(0)) ? 0
            : Keeps(rotation, Int3.Unit(1)) ? 1
            : 2;
        return (group.System, isProper) switch
        {
            (CrystalSystem.Orthorhombic, true) => "C2" + "xy"[Math.Min(axis, 2)..Math.Min(axis + 1, 2)],
            (CrystalSystem.Orthorhombic, false) => (group.HasInversion ? "sg" : "sgv") + "xyz".Remove(axis, 1),
            (CrystalSystem.Cubic, true) => (group.Symbol, IsEven(rotation)) switch
            {
                ("m-3m", true) => "C4^2",
                ("432", false) => "C2'",
                _ => "C2",
            },
            (CrystalSystem.Cubic, false) => IsEven(rotation) ? "sgh" : "sgd",
            _ when IsPrincipal(rotation) => !isProper ? "sgh"
            : group.Symbol == "-42m" ? "C2z"
            : "C2",
            (_, true) => group.Symbol == "-6m2" ? "C'2"
            : group.System == CrystalSystem.Trigonal || IsAlongAnEdge(rotation) ? "C2'"
            : "C2''",
            _ => group.Symbol switch
            {
                "3m" or "-6m2" => "sgv",
                "-3m" => "sgd",
                _ => IsAlongAnEdge(rotation) != (group.Symbol == "6/mmm") ? "sgv" : "sgd",
            },
        };
    }

    private static bool Keeps(IntMat3 rotation, Int3 axis) => Rotations.Proper(rotation) * axis == axis;

    // A rotation of the cube that permutes its edges cyclically or not at all.
    private static bool IsEven(IntMat3 rotation) =>
        Rotations.Fold(rotation) == 3 || rotation[0, 0] * rotation[1, 1] != 0;

    private bool IsPrincipal(IntMat3 rotation) =>
        group.System <= CrystalSystem.Monoclinic || Keeps(rotation, Int3.Unit(2));

    private bool IsAlongAnEdge(IntMat3 rotation) =>
        Keeps(rotation, Int3.Unit(0))
        || (group.System > CrystalSystem.Orthorhombic && Keeps(rotation, Int3.Unit(1)))
        || (group.System > CrystalSystem.Tetragonal && Keeps(rotation, new(1, 1, 0)));

    private List<(string Label, Func<IntMat3, double> Character)> AxialRows()
    {
        int order = rotations.Max(Rotations.Fold);
        double Alternating(IntMat3 rotation) => order / Rotations.Fold(rotation) % 2 == 0 ? 1 : -1;

        // B1 is even under the twofold axes along the edges or, in the two groups that alternate axes with mirrors, under the true axes.
        double Side(IntMat3 rotation) =>
            (group.Symbol is "-42m" or "-6m2" ? rotation.Determinant > 0 : IsAlongAnEdge(rotation)) ? 1 : -1;
        List<(string, Func<IntMat3, double>)> rows = rotations.All(IsPrincipal)
            ? [("A", _ => 1), ("B", Alternating)]
            :
            [
                ("A1", _ => 1),
                ("A2", r => IsPrincipal(r) ? 1 : -1),
                ("B1", r => IsPrincipal(r) ? Alternating(r) : Side(r)),
                ("B2", r => IsPrincipal(r) ? Alternating(r) : -Side(r)),
            ];
        if (order % 2 == 1)
            rows.RemoveRange(rows.Count / 2, rows.Count / 2);
        foreach (int m in Enumerable.Range(1, (order - 1) / 2))
            rows.Add(
                (order == 6 ? $"E{m}" : "E", r =>
                    IsPrincipal(r) ? Math.Round(2 * double.CosPi(2.0 * m / Rotations.Fold(r))) : 0
                )
            );
        return rows;
    }

    private List<(string Label, Func<IntMat3, double> Character)> CubicRows()
    {
        static double Sign(IntMat3 rotation) => IsEven(rotation) ? 1 : -1;
        static double Doublet(IntMat3 rotation) => Rotations.Fold(rotation) == 3 ? -1 : 1 + Sign(rotation);
        static double Vector(IntMat3 rotation) => Rotations.Proper(rotation).Trace;
        return rotations.All(IsEven)
            ? [("A", _ => 1), ("E", Doublet), ("T", Vector)]
            : [("A1", _ => 1), ("A2", Sign), ("E", Doublet), ("T1", Vector), ("T2", r => Sign(r) * Vector(r))];
    }

    private string Rename(string label) =>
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

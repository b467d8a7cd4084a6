using static System.FormattableString;
using Rows = System.Collections.Generic.OrderedDictionary<int, double[]>;

namespace Phonoplan.Comparing;

/// <summary>Compares second-order force constants, compact or full, without knowing the crystal.</summary>
internal static class ConstantsComparison
{
    private const string Name = "force constants";
    private const int BlockSize = 9;

    // The sum rule holds in one file alone if its drift is below this share of the other's.
    private const double MendedDrift = 0.01;

    public static void Compare(Quantities reference, Quantities other, DiffReport report)
    {
        var expected = TakeRows(reference);
        var found = TakeRows(other);
        if (!report.BothHave(Name, expected.Count > 0, found.Count > 0))
            return;

        int atoms = expected.GetAt(0).Value.Length / BlockSize;
        int otherAtoms = found.GetAt(0).Value.Length / BlockSize;
        if (atoms != otherAtoms)
        {
            report.Differs(Name, $"for {otherAtoms} atoms against the reference's {atoms}", "another supercell");
            return;
        }

        int[] shared = [.. expected.Keys.Where(found.ContainsKey)];
        if (shared.Length < Math.Min(expected.Count, found.Count))
        {
            const string Cause = "another primitive cell; write one of them in full";
            report.Differs(Name, "the two compact files have rows for different atoms", Cause);
            return;
        }

        string PlaceOf(int i)
        {
            var (block, element) = Math.DivRem(i, BlockSize);
            var (row, partner) = Math.DivRem(block, atoms);
            return $"atoms {shared[row] + 1} and {partner + 1}, {"xyz"[element / 3]}{"xyz"[element % 3]}";
        }

        Quantity Join(Rows rows) => new([.. shared.SelectMany(atom => rows[atom])], [shared.Length, atoms, 3, 3]);
        var left = Join(expected);
        var right = Join(found);
        report.Hold(Name, left, right, PlaceOf, allowed => SumRuleCause(left.Values, right.Values, atoms, allowed));
        CompareCopies(expected.Count > found.Count ? expected : found, shared, report);
    }

    /// <summary>The row of each supercell atom that has one.</summary>
    private static Rows TakeRows(Quantities file)
    {
        if (file.Find(QuantityNames.Constants) is not { } block)
            return [];
        double[]? stated = file.Take("force_constants.shape")?.Values;
        int[] extents = [.. stated?.Select(extent => (int)extent) ?? block.Shape.Take(2)];
        if (extents is not [var rows, var atoms] || rows < 1 || atoms < 1)
            return [];
        if ((double)BlockSize * rows * atoms != block.Values.Length)
            return [];

        file.Take(QuantityNames.Constants);
        return new(RowAtoms(file, rows, atoms).Zip(block.Values.Chunk(BlockSize * atoms), KeyValuePair.Create));
    }

    private static int[] RowAtoms(Quantities file, int rows, int atoms)
    {
        var named = file.Take(QuantityNames.RowAtoms)?.Values
            ?? file.Find("supercell.points.reduced_to")?.Values.Select(atom => atom - 1);
        int[] rowAtoms = [.. named?.Select(atom => (int)atom).Distinct() ?? []];
        if (rowAtoms.Length == rows)
            return rowAtoms;

        // As phonopy orders a supercell, the atoms of a primitive unit cell are evenly spaced in it.
        int spacing = Math.Max(1, atoms / rows);
        return [.. Enumerable.Range(0, rows).Select(row => row * spacing)];
    }

    // A lattice translation only reorders a row, so each further row of the full form holds a compact one's values.
    private static void CompareCopies(Rows rows, int[] shared, DiffReport report)
    {
        if (rows.Count == shared.Length)
            return;

        (double[] Values, double[] Allowed) Sorted(int atom)
        {
            double[] values = [.. rows[atom]];
            double[] allowed = report.Tolerances.For(Name, new(values, [values.Length / BlockSize, 3, 3]));
            Array.Sort(values, allowed);
            return (values, allowed);
        }

        var originals = Array.ConvertAll(shared, Sorted);
        bool IsCopy(double[] sorted) => originals.Any(row => Causes.Agree(row.Values, sorted, row.Allowed));
        int[] strays = [.. rows.Keys.Except(shared).Where(atom => !IsCopy([.. rows[atom].Order()]))];
        if (strays.Length > 0)
            report.Differs(
                Name,
                $"{strays.Length} of the full file's rows repeat no compact row, first that of atom {strays[0] + 1}",
                "a NaN, or broken translational symmetry"
            );
    }

    private static string? SumRuleCause(double[] reference, double[] other, int atoms, double[] allowed)
    {
        double expected = Drift(reference, atoms);
        double found = Drift(other, atoms);
        double larger = Math.Max(expected, found);
        int wrong = reference.Where((value, i) => Math.Abs(other[i] - value) > allowed[i]).Count();
        bool holdsInOneAlone = larger > allowed.Min() && Math.Min(expected, found) < MendedDrift * larger;
        if (wrong < 2 || !holdsInOneAlone)
            return null;
        return "only one of the two obeys the sum rule, as after symmetrisation: "
            + Invariant($"the drift is {found:G3} against the reference's {expected:G3}");
    }

    /// <summary>The largest |Σ_j Φ(i, j)_αβ|.</summary>
    private static double Drift(double[] values, int atoms)
    {
        static double Sum(double[] row, int element) => row.Where((_, i) => i % BlockSize == element).Sum();

        var elements = Enumerable.Range(0, BlockSize);
        return values.Chunk(BlockSize * atoms).Max(row => elements.Max(element => Math.Abs(Sum(row, element))));
    }
}

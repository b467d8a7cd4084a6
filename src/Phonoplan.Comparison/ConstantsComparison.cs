namespace Phonoplan.Comparing;

/// <summary>Compares second-order force constants, compact or full, without knowing the crystal.</summary>
internal static class ConstantsComparison
{
    private const string Name = "force constants";

    public static void Compare(Quantities reference, Quantities other, DiffReport report)
    {
        var (expected, found) = (TakeRows(reference), TakeRows(other));
        if (!report.BothHave(Name, expected.Count > 0, found.Count > 0))
            return;
        int length = expected.GetAt(0).Value.Length,
            otherLength = found.GetAt(0).Value.Length;
        int[] shared = [.. expected.Keys.Where(found.ContainsKey)];
        if (length != otherLength)
            report.Differs(
                Name,
                $"for {otherLength / 9} atoms against the reference's {length / 9}",
                "another supercell"
            );
        else if (shared.Length < Math.Min(expected.Count, found.Count))
            report.Differs(
                Name,
                "the two compact files have rows for different atoms",
                "another primitive cell; write one of them in full"
            );
        else
        {
            Quantity Join(OrderedDictionary<int, double[]> rows) =>
                new([.. shared.SelectMany(atom => rows[atom])], [shared.Length, length / 9, 3, 3]);
            var (left, right) = (Join(expected), Join(found));
            report.Hold(
                Name,
                left,
                right,
                i => $"atoms {shared[i / length] + 1} and {i % length / 9 + 1}, {"xyz"[i % 9 / 3]}{"xyz"[i % 3]}",
                allowed => Cause(left.Values, right.Values, length, allowed)
            );
            CompareCopies(expected.Count > found.Count ? expected : found, shared, report);
        }
    }

    /// <summary>The row of each supercell atom that has one.</summary>
    private static OrderedDictionary<int, double[]> TakeRows(Quantities file)
    {
        if (file.Numbers.GetValueOrDefault(QuantityNames.Constants) is not { } block)
            return [];
        double[] extents = file.Take("force_constants.shape")?.Values
            ?? [.. block.Shape.Take(2).Select(extent => (double)extent)];
        if (
            extents is not [>= 1 and var rows, >= 1 and var atoms]
            || 9.0 * (int)rows * (int)atoms != block.Values.Length
        )
            return [];
        file.Take(QuantityNames.Constants);
        double[]? named = file.Take(QuantityNames.RowAtoms)?.Values
            ?? file.Numbers.GetValueOrDefault("supercell.points.reduced_to")?.Values.Select(atom => atom - 1).ToArray();
        int[] rowAtoms = [.. named?.Select(atom => (int)atom).Distinct() ?? []];
        // A compact file that names no atoms has them evenly spaced if its unit cell is primitive, as phonopy orders a supercell.
        if (rowAtoms.Length != (int)rows)
            rowAtoms = [.. Enumerable.Range(0, (int)rows).Select(row => row * Math.Max(1, (int)(atoms / rows)))];
        return new(rowAtoms.Zip(block.Values.Chunk(9 * (int)atoms), KeyValuePair.Create));
    }

    // A lattice translation only reorders a row, so each further row of the full form must hold the values of a compact one.
    private static void CompareCopies(OrderedDictionary<int, double[]> rows, int[] shared, DiffReport report)
    {
        if (rows.Count == shared.Length)
            return;
        double[][] originals = [.. shared.Select(atom => rows[atom].Order().ToArray())];
        var allowed = report.Tolerances.For([.. originals.SelectMany(row => row)], 1e-7);
        bool IsCopy(double[] sorted) => originals.Any(original => Causes.Agree(original, sorted, allowed));
        if (rows.Keys.Except(shared).Where(atom => !IsCopy([.. rows[atom].Order()])).ToList() is [var first, ..] strays)
            report.Differs(
                Name,
                $"{strays.Count} of the full file's rows repeat no compact row, first that of atom {first + 1}",
                "a NaN, or broken translational symmetry"
            );
    }

    private static string? Cause(double[] reference, double[] other, int rowLength, Func<double, double> allowed)
    {
        double Drift(double[] values) =>
            values
                .Chunk(rowLength)
                .Max(row => Enumerable.Range(0, 9).Max(k => Math.Abs(row.Where((_, i) => i % 9 == k).Sum())));
        var (expected, found) = (Drift(reference), Drift(other));
        int wrong = reference.Zip(other).Count(pair => Math.Abs(pair.First - pair.Second) > allowed(pair.First));
        return
            wrong > 1
            && Math.Max(expected, found) > allowed(0)
            && Math.Min(expected, found) < 0.01 * Math.Max(expected, found)
            ? FormattableString.Invariant(
                $"only one of the two obeys the sum rule, as after symmetrisation: the drift is {found:G3} against the reference's {expected:G3}"
            )
            : null;
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Phono3py;

/// <summary>phono3py's <c>displacement_pairs</c>: each first displacement with the second ones nested in it.</summary>
/// <remarks>The supercells are numbered through the first displacements, and then through all second ones.</remarks>
internal static class PairsYaml
{
    public static DisplacementSet? Read(YamlNode root, YamlNode pairs, int atoms, CalculatorUnits units)
    {
        // Version 2 kept random displacements under this key too, in phonopy's form of that time.
        if (pairs.Items is not [{ IsMap: true }, ..] firsts)
        {
            var energies = root.Entries.Where(entry => entry.Key == "supercell_energies");
            var dataset = new YamlMap(root.Path, root.Line, root.Name, [new("displacements", pairs), .. energies]);
            return DatasetYaml.Read(dataset, atoms, units);
        }

        var cells = new List<DisplacedCell>();
        void Add(DisplacedCell cell, YamlNode? number)
        {
            cells.Add(cell);
            if (number is not null && number.Integer != cells.Count)
                throw number.Refuse(
                    $"supercell {cells.Count} is numbered {number.Integer}.",
                    "restore the entry that was lost or moved; the forces are matched by this order."
                );
        }

        void AddWithResults(DisplacedCell cell, YamlNode entry) =>
            Add(DatasetYaml.WithResults(cell, entry, atoms, units), entry.Find("displacement_id"));

        foreach (var first in firsts)
            AddWithResults(new([ReadMove(first, first["displacement"], atoms, units)]), first);
        foreach (var (index, first) in firsts.Index())
        {
            foreach (var second in (first.Find("second_atoms") ?? first["paired_with"]).Items)
            {
                var move = cells[index].Moves[0];
                if (second.Find("displacements") is not { } several)
                {
                    AddWithResults(new([move, DatasetYaml.ReadMove(second, atoms, units)]), second);
                    continue;
                }

                var numbers = second.Find("displacement_ids");
                if (numbers is not null && numbers.Items.Count != several.Items.Count)
                    throw numbers.Refuse(
                        $"there are {numbers.Items.Count} numbers for {several.Items.Count} displacements.",
                        "check that the file is complete."
                    );
                foreach (var (n, vector) in several.Items.Index())
                    Add(new([move, ReadMove(second, vector, atoms, units)]), numbers?.Items[n]);
            }
        }

        var stated = root.Find("displacement_pair_info")?.Find("number_of_pairs")
            ?? root.Find("num_second_displacements");
        if (stated is not null && stated.Integer != cells.Count - firsts.Count)
            throw stated.Refuse(
                $"the file announces {stated.Integer} pairs, but lists {cells.Count - firsts.Count}.",
                "check that the file is complete."
            );
        return new(atoms, [.. cells]);
    }

    /// <summary>A displacement of the atom that an entry names. Version 1 calls the atom its <c>number</c>.</summary>
    public static Displacement ReadMove(YamlNode entry, YamlNode vector, int atoms, CalculatorUnits units)
    {
        var atom = entry.Find("number") ?? entry["atom"];
        var move = new YamlMap(entry.Path, entry.Line, entry.Name, [new("atom", atom), new("displacement", vector)]);
        return DatasetYaml.ReadMove(move, atoms, units);
    }

    public static void Write(
        TextOutput output,
        CellSet cells,
        DisplacementSet set,
        double? cutoff,
        CalculatorUnits units
    )
    {
        var included = set.IndicesWithin(cells, cutoff).ToHashSet();
        var singles = set.Cells.Where(cell => cell.Moves.Length == 1).ToList();
        var pairs = Enumerable
            .Range(0, set.Cells.Length)
            .Where(n => set.Cells[n].Moves.Length == 2)
            .ToLookup(n => set.Cells[n].Moves[0]);
        var grouped = singles.SelectMany(single => pairs[single.Moves[0]]);
        if (!grouped.SequenceEqual(Enumerable.Range(singles.Count, set.Cells.Length - singles.Count)))
            throw new ArgumentException(
                "The pairs must follow the single displacements, in the same order.",
                nameof(set)
            );

        output.Line("displacement_pairs:");
        foreach (var (index, single) in singles.Index())
        {
            var first = single.Moves[0];
            output.Line($"- atom: {first.Atom + 1, 4}");
            output.Line("  displacement:");
            output.Line($"    {first.Vector / units.Length, 19:[F16]}");
            output.Line($"  displacement_id: {index + 1}");
            if (!single.Forces.IsEmpty)
                DatasetYaml.WriteResults(output, single, units, "  ");
            output.Line("  paired_with:");
            int[] rest = [.. pairs[first]];
            while (rest.Length > 0)
            {
                // An entry holds one supercell with its forces, or all that move the same atom and have none.
                var cell = set.Cells[rest[0]];
                var second = cell.Moves[1];
                int[] entry = cell.Forces.IsEmpty
                    ? [.. rest.TakeWhile(n => set.Cells[n].Moves[1].Atom == second.Atom && set.Cells[n].Forces.IsEmpty)]
                    : rest[..1];
                rest = rest[entry.Length..];
                double pairDistance = cells.Distance(first.Atom, second.Atom) / units.Length;
                output.Line($"  - atom: {second.Atom + 1, 4}\n    pair_distance: {pairDistance:F8}");
                if (cell.Forces.IsEmpty)
                {
                    if (cutoff is not null)
                        output.Line($"    included: {included.Contains(entry[0])}");
                    output.Line("    displacements:");
                    foreach (int n in entry)
                        output.Line($"    - {set.Cells[n].Moves[1].Vector / units.Length, 19:[F16]}");
                    output.Line($"    displacement_ids: [ {string.Join(", ", entry.Select(n => n + 1))} ]");
                }
                else
                {
                    output.Line("    displacement:");
                    output.Line($"      {second.Vector / units.Length, 19:[F16]}");
                    output.Line($"    displacement_id: {entry[0] + 1}");
                    DatasetYaml.WriteResults(output, cell, units, "    ");
                }
            }
        }

        output.Line("\ndisplacement_pair_info:");
        if (cutoff is { } distance)
            output.Line($"  cutoff_pair_distance: {distance / units.Length, 11:F8}");
        output.Line($"  number_of_singles: {singles.Count}\n  number_of_pairs: {set.Cells.Length - singles.Count}");
        if (cutoff is not null)
            output.Line($"  number_of_pairs_in_cutoff: {included.Count - singles.Count}");
    }
}

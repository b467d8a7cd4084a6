using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phonopy;

/// <summary>
/// Displacements and forces in phonopy's YAML: <c>displacements</c> when one atom moves, <c>dataset</c> when all do.
/// </summary>
/// <remarks>phono3py stores its harmonic data under the same keys with the prefix "phonon_".</remarks>
internal static class DatasetYaml
{
    /// <summary>The dataset of a file, or null when it has none.</summary>
    public static DisplacementSet? Read(YamlNode root, int atoms, CalculatorUnits units, string prefix = "")
    {
        if (root.Find(prefix + "displacements") is { Items: [var first, ..] entries })
        {
            DisplacedCell OneMoved(YamlNode entry) =>
                WithResults(new([ReadMove(entry, atoms, units)]), entry, atoms, units);
            if (first.IsMap)
                return new(atoms, [.. entries.Select(OneMoved)]);
            DisplacedCell[] allMoved = [.. entries.Select(entry => ReadAtomByAtom(entry, atoms, units))];
            return new(atoms, WithEnergies(allMoved, root.Find(prefix + "supercell_energies"), units));
        }

        if (root.Find(prefix + "dataset") is not { } dataset)
            return null;

        var cells = dataset["displacements"]
            .Items.Select(cell => DisplacedCell.FromVectors(cell.Vectors(atoms, units.Length)))
            .ToArray();
        if (dataset.Find("forces") is { } forces)
        {
            if (forces.Items.Count != cells.Length)
                throw forces.Refuse(
                    $"there are forces for {forces.Items.Count} supercells, but displacements for {cells.Length}.",
                    "check that the file is complete."
                );
            for (int i = 0; i < cells.Length; i++)
                cells[i] = cells[i] with { Forces = forces.Items[i].Vectors(atoms, units.Force) };
        }

        return new(atoms, WithEnergies(cells, dataset.Find("supercell_energies"), units));
    }

    /// <summary>The <c>atom</c> and <c>displacement</c> of an entry.</summary>
    public static Displacement ReadMove(YamlNode entry, int atoms, CalculatorUnits units)
    {
        var stated = entry["atom"];
        int atom = stated.Integer;
        if (atom < 1 || atom > atoms)
            throw stated.Refuse(
                $"atom {atom} is displaced, but the supercell has atoms 1 to {atoms}.",
                "use the file that was made for this supercell."
            );
        return new(atom - 1, units.Length * entry["displacement"].Vector);
    }

    /// <summary>
    /// A supercell with the <c>forces</c> and <c>supercell_energy</c> of an entry, where it has them.
    /// </summary>
    public static DisplacedCell WithResults(DisplacedCell cell, YamlNode entry, int atoms, CalculatorUnits units) =>
        cell with
        {
            Forces = entry.Find("forces")?.Vectors(atoms, units.Force) ?? [],
            Energy = entry.Find("supercell_energy")?.Real * units.Energy,
        };

    public static void Write(
        TextOutput output,
        DisplacementSet set,
        CalculatorUnits units,
        bool withForces,
        string prefix = "",
        int? randomSeed = null
    )
    {
        withForces &= set.HasForces;
        if (set.IsSystematic)
        {
            output.Line($"{prefix}displacements:");
            foreach (var cell in set.Cells)
            {
                output.Line($"- atom: {cell.Moves[0].Atom + 1, 4}");
                output.Line("  displacement:");
                output.Line($"    {cell.Moves[0].Vector / units.Length, 19:[F16]}");
                if (withForces)
                    WriteResults(output, cell, units, "  ");
            }
        }
        else
        {
            output.Line($"{prefix}dataset:");
            if (randomSeed is { } seed)
                output.Line($"  random_seed: {seed}");
            var moves = set.Cells.Select(cell => cell.ToVectors(set.AtomCount).AsEnumerable());
            WriteBlocks(output, "displacements", moves, units.Length);
            if (withForces)
                WriteBlocks(output, "forces", set.Cells.Select(cell => cell.Forces.AsEnumerable()), units.Force);
            if (withForces && set.HasEnergies)
            {
                output.Line("  supercell_energies:");
                foreach (var (i, cell) in set.Cells.Index())
                    output.Line($"  - {cell.Energy!.Value / units.Energy:F15} # {i + 1}");
            }
        }

        output.Line();
    }

    public static void WriteResults(TextOutput output, DisplacedCell cell, CalculatorUnits units, string indent)
    {
        output.Line($"{indent}forces:");
        foreach (var force in cell.Forces)
            output.Line($"{indent}- {force / units.Force, 19:[F15]}");
        if (cell.Energy is { } energy)
            output.Line($"{indent}supercell_energy: {energy / units.Energy:F15}");
    }

    private static void WriteBlocks(TextOutput output, string key, IEnumerable<IEnumerable<Vec3>> blocks, double unit)
    {
        output.Line($"  {key}:");
        foreach (var (i, block) in blocks.Index())
        {
            output.Line($"  - # {i + 1}");
            foreach (var vector in block)
                output.Line($"    - {vector / unit, 20:[F15]}");
        }
    }

    // The form before version 2.24: a map for each atom of each supercell.
    private static DisplacedCell ReadAtomByAtom(YamlNode cell, int atoms, CalculatorUnits units)
    {
        if (cell.Items.Count != atoms)
            throw cell.Refuse(
                $"this supercell lists {cell.Items.Count} atoms, but should have {atoms}.",
                "check that the file is complete."
            );
        var displaced = DisplacedCell.FromVectors(
            cell.Items.Select(atom => units.Length * atom["displacement"].Vector)
        );
        bool hasForces = cell.Items[0].Find("force") is not null;
        var forces = hasForces ? cell.Items.Select(atom => units.Force * atom["force"].Vector) : [];
        return displaced with { Forces = [.. forces] };
    }

    private static ImmutableArray<DisplacedCell> WithEnergies(
        DisplacedCell[] cells,
        YamlNode? energies,
        CalculatorUnits units
    )
    {
        var values = energies is null ? [] : energies.Reals(cells.Length);
        for (int i = 0; i < values.Length; i++)
            cells[i] = cells[i] with { Energy = values[i] * units.Energy };
        return [.. cells];
    }
}

using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phono3py;

/// <summary>FORCES_FC3 and FORCES_FC2, in a calculator's units (by default Å and eV/Å).</summary>
/// <remarks>
/// For systematic displacements they hold the forces of each supercell, under comments that repeat its displacements; a
/// pair beyond the cutoff has zeros. For random displacements they have the six columns of FORCE_SETS.
/// </remarks>
public static class ForcesFile
{
    private const string Fix =
        "collect the forces again with init3 --cf3 or --cf2, "
        + "or name the phono3py_disp.yaml that they were computed for.";

    // A share of the displacement: above the rounding of any file, and below any deliberate change.
    private const double SameMove = 1e-3;

    /// <summary>Reads either form.</summary>
    /// <param name="path">The file.</param>
    /// <param name="atomCount">The atoms in the supercell.</param>
    /// <param name="planned">The displacements, from phono3py_disp.yaml. The six-column form does without them.</param>
    /// <param name="units">The units of the file.</param>
    /// <exception cref="InputException">The file is malformed, or belongs to other displacements.</exception>
    public static DisplacementSet Read(
        string path,
        int atomCount,
        DisplacementSet? planned,
        CalculatorUnits? units = null
    )
    {
        using (var source = TextSource.Open(path))
        {
            var first = source.RequireContent("the first force");
            if (first.Words.Length == 6)
                return ForceSetsFile.Read(path, atomCount, units);
            if (planned is null || planned.AtomCount != atomCount)
                throw first.Refuse(
                    "these forces come without their displacements.",
                    "name the phono3py_disp.yaml that they were computed for."
                );
        }

        return ReadSystematic(path, planned, units ?? CalculatorUnits.Default);
    }

    /// <summary>Writes the form that suits the displacements. Pairs without forces get zeros.</summary>
    public static void Write(Stream stream, DisplacementSet set, CalculatorUnits? units = null)
    {
        if (!set.IsSystematic && !set.HasPairs())
        {
            ForceSetsFile.Write(stream, set, units);
            return;
        }

        using var output = new TextOutput(stream);
        units ??= CalculatorUnits.Default;
        foreach (var (index, cell) in set.Cells.Index())
        {
            if (cell.Forces.IsEmpty && cell.Moves.Length == 1)
                throw new ArgumentException("A supercell with one displacement has no forces.", nameof(set));
            output.Line($"# File: {index + 1, -5}");
            foreach (var (atom, vector) in cell.Moves)
                output.Line($"# {atom + 1, -5} {vector / units.Length, 20:F16}");
            for (int atom = 0; atom < set.AtomCount; atom++)
                output.Line($"{(cell.Forces.IsEmpty ? default : cell.Forces[atom]) / units.Force, 15:F10}");
        }
    }

    private static DisplacementSet ReadSystematic(string path, DisplacementSet planned, CalculatorUnits units)
    {
        using var source = TextSource.Open(path);
        var cells = new List<DisplacedCell>();
        var forces = new List<Vec3>();
        var last = new LastNumber(source);
        foreach (var whole in source.Lines())
        {
            var line = whole.WithoutComment();
            if (line.IsBlank)
            {
                if (StatedMove(whole, units) is not { } stated || cells.Count == planned.Cells.Length)
                    continue;
                if (forces.Count > 0)
                    throw whole.Refuse(
                        $"supercell {cells.Count + 1} ends after {forces.Count} forces, "
                            + $"but has {planned.AtomCount} atoms.",
                        Fix
                    );
                if (!planned.Cells[cells.Count].Moves.Any(move => IsSame(move, stated)))
                    throw whole.Refuse(
                        $"this displacement is not one of those planned for supercell {cells.Count + 1}.",
                        Fix
                    );
                continue;
            }

            if (cells.Count == planned.Cells.Length)
                throw line.Refuse($"the file goes on after the forces of the {cells.Count} planned supercells.", Fix);
            forces.Add(units.Force * Vec3.From(last.Whole(line).Reals(3, "a force")));
            if (forces.Count < planned.AtomCount)
                continue;
            var cell = planned.Cells[cells.Count];

            // Zeros stand for a pair that was not computed, except where one atom moves there and back.
            bool isLeftOut =
                cell.Moves is [var first, var second]
                && first.Atom != second.Atom
                && forces.All(force => force == default);
            cells.Add(cell with { Forces = isLeftOut ? [] : [.. forces] });
            forces.Clear();
        }

        if (cells.Count != planned.Cells.Length)
            throw new InputException(
                path,
                source.LineNumber,
                $"the file ends within supercell {cells.Count + 1} of {planned.Cells.Length}.",
                Fix
            );
        return planned with { Cells = [.. cells] };
    }

    private static bool IsSame(Displacement planned, Displacement stated) =>
        planned.Atom == stated.Atom && (planned.Vector - stated.Vector).Length < SameMove * planned.Vector.Length;

    /// <summary>The displacement in a comment such as "# 1  0.03 0 0"; null for any other comment.</summary>
    private static Displacement? StatedMove(TextLine comment, CalculatorUnits units)
    {
        var line = comment with { Text = comment.Text.TrimStart().TrimStart('#') };
        var words = line.Words;
        if (words.Length != 4 || !NumberText.TryParse(words[0], out int atom))
            return null;
        if (!words.All(word => NumberText.IsNumber(word)))
            return null;
        return new(atom - 1, units.Length * line.Vector(1, "a displacement"));
    }
}

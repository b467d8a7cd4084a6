using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phonopy;

/// <summary>FORCE_SETS, in a calculator's units (by default Å and eV/Å).</summary>
/// <remarks>
/// Type 1 lists one displaced atom and all forces for each supercell. Type 2 has a displacement and a force on every
/// line.
/// </remarks>
public static class ForceSetsFile
{
    /// <summary>Reads either type, for a supercell of <paramref name="atomCount"/> atoms.</summary>
    /// <exception cref="InputException">The file is malformed, or belongs to another supercell.</exception>
    public static DisplacementSet Read(string path, int atomCount, CalculatorUnits? units = null)
    {
        using var source = TextSource.Open(path);
        var first = source.RequireContent("the number of atoms");
        units ??= CalculatorUnits.Default;
        var cells = first.Words.Length switch
        {
            1 => ReadSystematic(source, first, atomCount, units),
            6 => ReadRows(source, first, atomCount, units),
            _ => throw first.Refuse(
                "a force set starts with the number of atoms, or with a displacement and a force.",
                "check that this is a FORCE_SETS file."
            ),
        };
        return new(atomCount, cells);
    }

    /// <summary>Writes type 1 when each supercell moves one atom, and otherwise type 2.</summary>
    public static void Write(Stream stream, DisplacementSet set, CalculatorUnits? units = null)
    {
        if (!set.HasForces)
            throw new ArgumentException("The supercells have no forces.", nameof(set));
        using var output = new TextOutput(stream);
        units ??= CalculatorUnits.Default;
        bool isSystematic = set.IsSystematic;
        if (isSystematic)
            output.Line($"{set.AtomCount}\n{set.Cells.Length}");
        foreach (var cell in set.Cells)
        {
            var moves = cell.ToVectors(set.AtomCount);
            if (isSystematic)
                output.Line($"\n{cell.Moves[0].Atom + 1}\n{cell.Moves[0].Vector / units.Length, 20:F16}");
            for (int atom = 0; atom < set.AtomCount; atom++)
            {
                if (!isSystematic)
                    output.Write($"{moves[atom] / units.Length, 15:F12} ");
                output.Line($"{cell.Forces[atom] / units.Force, 15:F10}");
            }
        }
    }

    private static ImmutableArray<DisplacedCell> ReadSystematic(
        TextSource source,
        TextLine first,
        int atomCount,
        CalculatorUnits units
    )
    {
        int stated = first.Integer(0, "the number of atoms");
        if (stated != atomCount)
            throw first.Refuse(
                $"the forces are for {stated} atoms, but the supercell has {atomCount}.",
                "use the unit cell and supercell matrix that produced these displacements."
            );
        const string CountName = "the number of displacements";
        int count = LoneNumber(source.RequireContent(CountName), CountName, int.MaxValue);
        var cells = new List<DisplacedCell>();
        var last = new LastNumber(source);
        while (cells.Count < count)
        {
            string where = $"the end of displacement {cells.Count + 1} of {count}";
            int atom = LoneNumber(source.RequireContent(where), "the displaced atom", atomCount);
            var line = source.RequireContent(where);
            var move = units.Length * Vec3.From(line.Reals(3, "the displacement"));
            if (move == default)
                throw line.Refuse(
                    "the displacement is zero.",
                    "list only displaced supercells; --fz subtracts the forces of the perfect one."
                );
            var forces = new Vec3[atomCount];
            for (int i = 0; i < atomCount; i++)
                forces[i] = units.Force * Vec3.From(last.Whole(source.RequireContent(where)).Reals(3, "a force"));
            cells.Add(new([new(atom - 1, move)]) { Forces = [.. forces] });
        }

        if (source.NextContent() is { } extra)
            throw extra.Refuse(
                $"the file goes on after the {count} displacements that it announces.",
                "correct the count on its second line, or remove the rest."
            );
        return [.. cells];
    }

    private static ImmutableArray<DisplacedCell> ReadRows(
        TextSource source,
        TextLine first,
        int atomCount,
        CalculatorUnits units
    )
    {
        var cells = new List<DisplacedCell>();
        var moves = new List<Vec3>();
        var forces = new List<Vec3>();
        var last = new LastNumber(source);
        for (var line = first; line is not null; line = source.NextContent())
        {
            double[] row = last.Whole(line).Reals(6, "a displacement with its force");
            moves.Add(units.Length * Vec3.From(row));
            forces.Add(units.Force * Vec3.From(row.AsSpan(3)));
            if (moves.Count < atomCount)
                continue;
            cells.Add(DisplacedCell.FromVectors(moves) with { Forces = [.. forces] });
            moves.Clear();
            forces.Clear();
        }

        if (moves.Count > 0)
            throw new InputException(
                source.Path,
                source.LineNumber,
                $"{cells.Count * atomCount + moves.Count} rows do not make whole supercells of {atomCount} atoms.",
                "check that the file is complete, and made for this supercell."
            );
        return [.. cells];
    }

    /// <summary>The only word of a line, which must be a whole number from 1 to <paramref name="most"/>.</summary>
    private static int LoneNumber(TextLine line, string what, int most)
    {
        int value = line.Words.Length == 1 ? line.Integer(0, what) : 0;
        if (value >= 1 && value <= most)
            return value;
        string range = most < int.MaxValue ? $", from 1 to {most}" : "";
        throw line.Refuse(
            $"this line should hold only {what}{range}.",
            "correct it, or look for a missing or extra line above it."
        );
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;

namespace Phonoplan.Formats.Origins;

/// <summary>The record of origin of FORCE_SETS, FORCES_FC2 and FORCES_FC3.</summary>
internal static class ForceRecord
{
    // Files keep displacements to eight decimals at the least, and forces to ten in units of up to 51 eV/Å.
    private const double Resolution = 1e-8;

    /// <summary>The digest of all supercells that have forces, in Å and eV/Å or in the given units.</summary>
    public static Digest DigestOf(DisplacementSet set, CalculatorUnits? units = null)
    {
        units ??= CalculatorUnits.Default;
        var digest = new DigestBuilder();
        foreach (var cell in set.Cells.Where(cell => !cell.Forces.IsEmpty))
        {
            foreach (var move in cell.ToVectors(set.AtomCount))
                digest.Add(move / units.Length);
            foreach (var force in cell.Forces)
                digest.Add(force / units.Force);
        }

        return digest.Finish(Resolution);
    }

    /// <summary>The record to keep beside a file of these forces.</summary>
    public static Origin Of(DisplacementSet set, Crystal supercell, CalculatorUnits units) =>
        Facts(supercell, units).WithContent(DigestOf(set, units));

    /// <summary>Judges forces that were read from a file, and refuses those of another cell.</summary>
    /// <param name="path">The file.</param>
    /// <param name="set">What it holds.</param>
    /// <param name="supercell">The cell for which they are wanted.</param>
    /// <param name="units">The units in which it was read.</param>
    /// <param name="plannedIn">The file of the displacements, which the forces should follow in time.</param>
    public static Verdict Require(
        string path,
        DisplacementSet set,
        Crystal supercell,
        CalculatorUnits units,
        string? plannedIn
    )
    {
        var file = new StoredFile(path, OriginStore.ReadBeside(path), () => DigestOf(set, units))
        {
            MayBeEdited = true,
            MadeFrom = plannedIn,
        };
        var verdict = file.Judge(Facts(supercell, units), canRebuild: false);
        verdict.Reuses(
            "collect the forces of this cell's supercells. "
                + $"To use these on purpose, delete {OriginStore.NameBeside(path)}."
        );
        RequireResponse(path, set);
        return verdict;
    }

    /// <summary>The refusal of a supercell whose forces are missing.</summary>
    public static InputException Lacking(string path, int index) =>
        new(
            path,
            0,
            $"supercell {index + 1} has no forces, or only zeros.",
            "compute that supercell, and collect the forces again."
        );

    private static Origin Facts(Crystal supercell, CalculatorUnits units) =>
        Origin.Of(supercell).With("unit of force", units.ForceName);

    // Zeros among true forces stand for a calculation that failed.
    private static void RequireResponse(string path, DisplacementSet set)
    {
        static bool Responds(DisplacedCell cell) => cell.Forces.Any(force => force != default);
        if (!set.Cells.Any(Responds))
            return;
        foreach (var (index, cell) in set.Cells.Index())
        {
            if (cell.Forces.IsEmpty || Responds(cell))
                continue;
            if (cell.ToVectors(set.AtomCount).Any(move => move.MaxAbs > Resolution))
                throw Lacking(path, index);
        }
    }
}

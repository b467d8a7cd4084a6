using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>Fleur's files FORCES and FORCES_SORT.</summary>
/// <remarks>
/// inpgen puts equivalent atoms together. FORCES has that order, and FORCES_SORT the order of the supercell file.
/// </remarks>
internal static class FleurForces
{
    private const double Unit = Units.EvPerHartree / Units.AngstromPerBohr;

    public static CalculatorOutput Read(string path)
    {
        var forces = ReadForces(path);
        string name = Path.GetFileName(path);
        bool isUnsorted =
            name.Contains("FORCES", StringComparison.Ordinal) && !name.Contains("SORT", StringComparison.Ordinal);
        if (!isUnsorted)
            return new(path, forces);

        string twin = Path.Combine(Path.GetDirectoryName(path) ?? "", name.Replace("FORCES", "FORCES_SORT"));
        var sorted = InputFile.Find(twin) is { } found ? ReadForces(found) : [];
        if (sorted.Length == forces.Length && sorted.ToHashSet().SetEquals(forces))
            return new(path, sorted);
        string warning =
            $"{path}: FORCES lists the atoms in Fleur's own order, "
            + "which is wrong here if inpgen regrouped them by symmetry. "
            + "Give FORCES_SORT, or keep it beside this file.";
        return new(path, forces) { Warnings = [warning] };
    }

    /// <summary>Each force, in hartree/bohr, is followed by the word "force", on its own line or the next.</summary>
    private static ImmutableArray<Vec3> ReadForces(string path)
    {
        using var source = TextSource.Open(path);
        var forces = new List<Vec3>();
        TextLine? awaitingWord = null;
        while (source.NextContent() is { } line)
        {
            bool isHeader = forces.Count == 0 && awaitingWord is null;
            bool holdsNumbers = line.StartsWithNumber() || line.Contains(",");
            if (line.Words.Length > 4 || (isHeader && !holdsNumbers))
                throw BadRun.Foreign(path, "Fleur (FORCES)");

            bool beginsForce = line.Words.Length >= 3 || (forces.Count > 0 && !line.StartsWith("force"));
            if (beginsForce && awaitingWord is not null)
                throw BadRun.Unfinished(source);
            if (beginsForce)
                awaitingWord = line;
            if (!line.Contains("force"))
                continue;
            forces.Add(Unit * (awaitingWord ?? line).Vector(0, "the force"));
            awaitingWord = null;
        }

        if (awaitingWord is not null)
            throw BadRun.Unfinished(source);
        if (forces.Count == 0)
            throw BadRun.NoForces(path, "run it again with l_f=\"T\" and f_level=\"0\" or higher.");
        return [.. forces];
    }
}

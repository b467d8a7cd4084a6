using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;

namespace Phonoplan.Plans.Steps;

/// <summary>Files of forces, written with their record of origin and held to it when read.</summary>
internal static class ForceFiles
{
    public const string ForceSets = "FORCE_SETS";

    /// <summary>Stages FORCE_SETS, FORCES_FC2 or FORCES_FC3.</summary>
    public static void WriteForces(this StepContext run, string name, DisplacementSet set, CellSet cells)
    {
        var units = run.Get<CellSource>().Units;
        if (name == ForceSets)
            run.Write(name, stream => ForceSetsFile.Write(stream, set, units));
        else
            run.Write(name, stream => ForcesFile.Write(stream, set, units));
        run.WriteRecord(name, () => ForceRecord.Of(set, cells.Supercell, units));
    }

    /// <summary>Stages the record that lies beside a text file.</summary>
    public static void WriteRecord(this StepContext run, string name, Func<Origin> record) =>
        run.Write(OriginStore.Beside(name), stream => OriginStore.Writer(record())(stream));

    /// <summary>Passes on the forces of a file, unless they belong to another cell.</summary>
    /// <param name="run">The run.</param>
    /// <param name="path">The file.</param>
    /// <param name="set">What it holds.</param>
    /// <param name="cells">The cells for which they are wanted.</param>
    /// <param name="isPlanned">Whether the cell's file holds the displacements, and so came before the forces.</param>
    public static DisplacementSet Accepted(
        this StepContext run,
        string path,
        DisplacementSet set,
        CellSet cells,
        bool isPlanned
    )
    {
        var source = run.Get<CellSource>();
        var verdict = ForceRecord.Require(path, set, cells.Supercell, source.Units, isPlanned ? source.Path : null);
        if (verdict.Reason is { } doubt)
            run.Warn(
                $"{path} {doubt}, so it may hold the forces of an earlier cell. Check that the two belong together."
            );
        return set;
    }

    /// <summary>Reads FORCE_SETS, from the given path.</summary>
    public static DisplacementSet ReadForceSets(this StepContext run, string path, CellSet cells, bool isPlanned) =>
        run.Accepted(
            path,
            ForceSetsFile.Read(path, cells.Supercell.Count, run.Get<CellSource>().Units),
            cells,
            isPlanned
        );
}

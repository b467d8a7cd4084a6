using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Phonons;

/// <summary>The file that a plan's forces came from, for messages.</summary>
internal sealed record ForceOrigin(string Path);

/// <summary>Takes displacements and forces from the parameter file, or else from FORCE_SETS.</summary>
internal sealed class ReadForces()
    : Step("read-forces", [typeof(CellSource), typeof(CellSet)], [typeof(DisplacementSet)])
{
    protected override void Run(StepContext run)
    {
        var source = run.Get<CellSource>();
        var (set, path) = (source.Parameters?.Displacements, source.Path);
        if (set is not { HasForces: true })
        {
            var planned = set;
            path = run.FindInput("FORCE_SETS")
                ?? throw new InputException(
                    source.Path,
                    0,
                    "there are no forces or force constants: none in this file, and no FORCE_SETS or FORCE_CONSTANTS in the folder.",
                    "compute the displaced supercells, and collect their forces with phonoplan init -f."
                );
            set = ForceSetsFile.Read(path, run.Get<CellSet>().Supercell.Count, source.Units);
            if (planned is not null && !HaveSameMoves(planned, set))
                run.Warn(
                    $"the displacements in {path} are not those of {source.Path}. Check that the two files belong together."
                );
        }

        run.Set(new ForceOrigin(path));
        run.Set(run.Hooks.Value("forces", set));
        run.Say(
            $"Forces on {set.Cells.Length} supercell{(set.Cells.Length == 1 ? "" : "s")} from {Path.GetFileName(path)}."
        );
    }

    // FORCE_SETS of type 2 keeps eight decimals.
    private static bool HaveSameMoves(DisplacementSet planned, DisplacementSet found) =>
        found.Cells.Length <= planned.Cells.Length
        && found
            .Cells.Zip(planned.Cells)
            .All(pair =>
                pair.First.ToVectors(found.AtomCount)
                    .Zip(pair.Second.ToVectors(found.AtomCount), (a, b) => (a - b).MaxAbs)
                    .Max() < 1e-6
            );
}

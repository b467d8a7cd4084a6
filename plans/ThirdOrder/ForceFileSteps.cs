using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Origins;
using Phonoplan.Plans.Phonons;

namespace Phonoplan.Plans.ThirdOrder;

/// <summary>Stages the calculator's inputs. Pairs beyond the cutoff get no file, but keep their numbers.</summary>
internal sealed class WriteThirdOrderSupercells()
    : Step(
        "write-supercells-fc3",
        [typeof(CellSource), typeof(CellSet), BuildPhononCells.CellsKey, typeof(ThirdOrderData)],
        []
    )
{
    protected override void Run(StepContext run)
    {
        var (cells, data) = (run.Get<CellSet>(), run.Get<ThirdOrderData>());
        run.WriteSupercells(
            cells.Supercell,
            data.Needed(cells)!,
            new(Digits: 5) { Numbers = [.. data.Cubic!.IndicesWithin(cells, data.Cutoff).Select(index => index + 1)] }
        );
        if (data.Phonon is not null)
            run.WriteSupercells(
                run.Get<CellSet>(BuildPhononCells.Slot).Supercell,
                data.Phonon,
                new(Digits: 5, Tag: "fc2")
            );
    }
}

/// <summary>Reads the outputs of --cf3 and --cf2. Stages FORCES_FC3 and FORCES_FC2, unless --sp is to hold the forces.</summary>
internal sealed class CollectThirdOrderForces()
    : Step(
        "collect-forces-fc3",
        [typeof(CellSource), typeof(CellSet), BuildPhononCells.CellsKey, typeof(ThirdOrderData)],
        [typeof(ThirdOrderData)]
    )
{
    /// <summary>The refusal of a parameter file that lacks the displacements of an order.</summary>
    private static InputException NoDisplacements(StepContext run, int order) =>
        new(
            run.Get<CellSource>().Path,
            0,
            $"the file has no displacements for {(order == 2 ? "a separate supercell of the second order" : "the third order")}.",
            $"name the {SaveThirdOrder.Displacements} of phonoplan init3 -d{(order == 2 ? " --dim-fc2; without that option, --cf3 is all that is needed" : "")}."
        );

    protected override void Run(StepContext run)
    {
        var settings = run.Settings;
        var cells = run.Get<CellSet>();
        var data = run.Get<ThirdOrderData>();
        bool saves = settings.Is(OutputOptions.SaveParameters);
        void Stage(string name, DisplacementSet set, CellSet of)
        {
            if (!saves)
                run.WriteForces(name, set, of);
            else if (File.Exists(run.Job.OutputPathOf(name)))
                run.Notice($"{name} keeps its earlier forces. Name {SaveThirdOrder.Parameters} to use these.");
        }

        var cubicNames = CubicNames(run);
        if (cubicNames is not null)
        {
            var needed = data.Needed(cells) ?? throw NoDisplacements(run, 3);
            data = data.WithNeeded(
                cells,
                run.CollectForces(cells, needed, cubicNames, settings.Find(CollectOptions.Perfect)).Dataset
            );
            Stage(ReadThirdOrderForces.CubicName, data.Cubic!, cells);
        }

        if (settings.TryGet(CollectOptions.Phonon, out var phononNames))
        {
            // With --cf2 alone, --cfz can only mean the supercell of the second order.
            string? perfect = settings.Find(CollectOptions.PhononPerfect)
                ?? (cubicNames is null ? settings.Find(CollectOptions.Perfect) : null);
            var phonon = run.CollectForces(
                run.Get<CellSet>(BuildPhononCells.Slot),
                data.Phonon ?? throw NoDisplacements(run, 2),
                phononNames,
                perfect
            ).Dataset;
            data = data with { Phonon = phonon };
            Stage(ReadThirdOrderForces.PhononName, phonon, run.Get<CellSet>(BuildPhononCells.Slot));
        }

        if (saves && data.Needed(cells) is not { HasForces: true })
            throw settings.Refuse(
                OutputOptions.SaveParameters,
                "finds no forces of the third order to save.",
                "add --cf3 with the outputs, or put FORCES_FC3 in the folder."
            );
        if (saves && data.Phonon is { HasForces: false })
            run.Warn(
                $"{SaveThirdOrder.Parameters} has no forces for the supercell of --dim-fc2. Add --cf2 with its outputs."
            );
        run.Set(run.Hooks.Value("collected-forces-fc3", data));
    }

    private static string[]? CubicNames(StepContext run)
    {
        string[]? names = run.Settings.TryGet(CollectOptions.Cubic, out var given) ? [.. given] : null;
        if (run.Settings.Find(CollectOptions.CubicList) is not { } list)
            return names;
        return names is null
            ?
            [
                .. TextSource
                    .ReadAll(run.Input(list))
                    .Select(line => line.Text.Trim())
                    .Where(name => name is not ("" or ['#', ..])),
            ]
            : throw run.Settings.Refuse(
                CollectOptions.CubicList,
                "and --cf3 both name the outputs.",
                "keep one of the two."
            );
    }
}

/// <summary>Stages the forces of the second order as FORCE_SETS: those of the separate supercell, or else all but the pairs.</summary>
internal sealed class ExportForceSets()
    : Step("export-force-sets", [typeof(CellSource), BuildPhononCells.CellsKey, typeof(ThirdOrderData)], [])
{
    protected override void Run(StepContext run)
    {
        var (source, data, isSeparate) = (
            run.Get<CellSource>(),
            run.Get<ThirdOrderData>(),
            BuildPhononCells.Separate(run) is not null
        );
        var set = isSeparate ? data.Phonon : data.Cubic;
        if (set?.HasPairs() == true)
            set = set with { Cells = set.Cells.RemoveAll(cell => cell.Moves.Length == 2) };
        if (set is not { HasForces: true })
            throw new InputException(
                source.Path,
                0,
                "there are no forces of the second order.",
                $"collect them with init3 {(isSeparate ? "--cf2" : "--cf3")} first."
            );
        run.WriteForces(ForceFiles.ForceSets, set, run.Get<CellSet>(BuildPhononCells.Slot));
    }
}

/// <summary>Stages FORCE_SETS as FORCES_FC2, and makes its displacements those of the separate supercell.</summary>
internal sealed class ImportForceSets()
    : Step(
        "import-force-sets",
        [typeof(CellSource), BuildPhononCells.CellsKey, typeof(ThirdOrderData)],
        [typeof(ThirdOrderData)]
    )
{
    protected override void Run(StepContext run)
    {
        var cells = BuildPhononCells.Separate(run)
            ?? throw run.Settings.Refuse(
                CollectOptions.FromForceSets,
                "needs the supercell of FORCE_SETS.",
                "give it with --dim-fc2."
            );
        string path = run.FindInput(ForceFiles.ForceSets) ?? run.Input(ForceFiles.ForceSets);
        var set = run.ReadForceSets(path, cells, isPlanned: false);
        run.WriteForces(ReadThirdOrderForces.PhononName, set, cells);
        run.Set(
            run.Get<ThirdOrderData>() with
            {
                Phonon = set with { Cells = [.. set.Cells.Select(cell => new DisplacedCell(cell.Moves))] },
            }
        );
    }
}

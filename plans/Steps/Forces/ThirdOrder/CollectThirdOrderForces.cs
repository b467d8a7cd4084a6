using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Reads the outputs of --cf3 and --cf2. Stages FORCES_FC3 and FORCES_FC2, unless --sp is to hold the forces.
/// </summary>
internal sealed class CollectThirdOrderForces()
    : Step(
        "collect-forces-fc3",
        [typeof(CellSource), typeof(CellSet), Slots.PhononCellsKey, typeof(ThirdOrderData)],
        [ThirdOrderData.WithForces]
    )
{
    /// <summary>The refusal of a parameter file that lacks the displacements of an order.</summary>
    private static InputException NoDisplacements(StepContext run, int order)
    {
        string what = order == 2 ? "a separate supercell of the second order" : "the third order";
        string how = order == 2 ? " --dim-fc2; without that option, --cf3 is all that is needed" : "";
        return new(
            run.Get<CellSource>().Path,
            0,
            $"the file has no displacements for {what}.",
            $"name the {ParameterFiles.ThirdOrderDisplacements} of phonoplan init3 -d{how}."
        );
    }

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
                run.Notice(
                    $"{name} keeps its earlier forces. Name {ParameterFiles.ThirdOrderParameters} to use these."
                );
        }

        var cubicNames = CubicNames(run);
        if (cubicNames is not null)
        {
            var needed = data.Needed(cells) ?? throw NoDisplacements(run, 3);
            data = data.WithNeeded(
                cells,
                run.CollectForces(cells, needed, cubicNames, settings.Find(CollectOptions.Perfect)).Dataset
            );
            Stage(ParameterFiles.CubicForces, data.Cubic!, cells);
        }

        if (settings.TryGet(CollectOptions.Phonon, out var phononNames))
        {
            // With --cf2 alone, --cfz can only mean the supercell of the second order.
            string? perfect = settings.Find(CollectOptions.PhononPerfect)
                ?? (cubicNames is null ? settings.Find(CollectOptions.Perfect) : null);
            var phonon = run.CollectForces(
                run.PhononCells(),
                data.Phonon ?? throw NoDisplacements(run, 2),
                phononNames,
                perfect
            ).Dataset;
            data = data with { Phonon = phonon };
            Stage(ParameterFiles.PhononForces, phonon, run.PhononCells());
        }

        if (saves && data.Needed(cells) is not { HasForces: true })
            throw settings.Refuse(
                OutputOptions.SaveParameters,
                "finds no forces of the third order to save.",
                "add --cf3 with the outputs, or put FORCES_FC3 in the folder."
            );
        if (saves && data.Phonon is { HasForces: false })
            run.Warn(
                $"{ParameterFiles.ThirdOrderParameters} has no forces for the supercell of --dim-fc2. "
                    + "Add --cf2 with its outputs."
            );
        run.Set(run.Hooks.Value("collected-forces-fc3", data));
    }

    private static string[]? CubicNames(StepContext run)
    {
        string[]? names = run.Settings.TryGet(CollectOptions.Cubic, out var given) ? [.. given] : null;
        if (run.Settings.Find(CollectOptions.CubicList) is not { } list)
            return names;
        if (names is not null)
            throw run.Settings.Refuse(
                CollectOptions.CubicList,
                "and --cf3 both name the outputs.",
                "keep one of the two."
            );
        var lines = TextSource.ReadAll(run.Input(list)).Select(line => line.Text.Trim());
        return [.. lines.Where(line => line != "" && !line.StartsWith('#'))];
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Origins;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Phonons;

/// <summary>Stages a parameter file: the one named, or with --sp a phonopy_params.yaml that is enough to repeat the calculation.</summary>
/// <param name="name">The file's usual name.</param>
/// <param name="withDisplacements">Whether it holds the displacements even when no option asks for them.</param>
internal sealed class SaveParameters(string name, bool withDisplacements = false)
    : Step("save-parameters", [typeof(CellSource), typeof(CellSet)], [])
{
    public const string Summary = "phonopy.yaml",
        Displacements = "phonopy_disp.yaml",
        Parameters = "phonopy_params.yaml";

    /// <summary>The cells, space group, Born charges and settings in memory, with which every parameter file opens.</summary>
    public static PhonopyDocument Document(StepContext run) =>
        new(run.Get<CellSet>())
        {
            Calculator = run.Find<CellSource>()?.Calculator,
            LammpsUnits = run.Find<CellSource>()?.LammpsUnits,
            Born = run.Find<BornCharges>(),
            NacMethod = run.Find<DynamicalMatrix>()?.Method == NacMethod.Wang ? "wang" : null,
            RandomSeed = run.Find<DisplacementSeed>()?.Value,
            SpaceGroup = run.Find<SpaceGroup>() is { } group ? (group.Symbol, group.Number, group.Hall) : null,
            Configuration =
            [
                .. run
                    .Settings.Given.Where(given => given.Option.Tags.Any() && given.Text.Value.Length < 1000)
                    .Select(given =>
                        (
                            given.Option.Tags.First().ToLowerInvariant(),
                            given.Value is bool isOn
                                ? isOn
                                    ? ".true."
                                    : ".false."
                                : given.Text.Value
                        )
                    ),
            ],
        };

    protected override void Run(StepContext run)
    {
        var (settings, data, constants) = (run.Settings, run.Find<DisplacementSet>(), run.Find<HarmonicConstants>());
        bool saves = settings.Is(OutputOptions.SaveParameters),
            all = settings.Is(OutputOptions.IncludeAll);
        bool withForces = settings.Is(OutputOptions.IncludeForces) || all || saves;
        bool withConstants =
            settings.Is(OutputOptions.IncludeConstants) || all || (saves && data is not { HasForces: true });
        var document = Document(run) with
        {
            Displacements =
                settings.Is(OutputOptions.IncludeDisplacements) || withDisplacements || withForces ? data : null,
            WithForces = withForces,
            ForceConstants = withConstants ? constants : null,
            ConstantsRecord = withConstants && constants is not null ? HarmonicRecipe.RecordOf(run) : null,
            FullForceConstants = withConstants && settings.Is(ConstantsOptions.Full),
        };
        if (!settings.Is(OutputOptions.IncludeBorn, fallback: true))
            document = document with { Born = null };

        // The summary never replaces the input, which may hold the only copy of the forces.
        if (
            name == Summary
            && !saves
            && Path.GetFullPath(run.Job.OutputPathOf(name)) == Path.GetFullPath(run.Get<CellSource>().Path)
        )
            return;
        if (name == Displacements)
            run.WarnOfLeftovers(name, ForceFiles.ForceSets, ReadConstants.TextName, ReadConstants.Hdf5Name);
        if (saves)
            run.Write(Parameters, document.Write);
        if (!saves || withDisplacements)
            run.Write(name, document.Write);
    }
}

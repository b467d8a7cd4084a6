using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Takes the forces on the stored displacements from the calculator's outputs, and stages FORCE_SETS unless --sp is
/// given.
/// </summary>
internal sealed class CollectForces() : Step("collect-forces", [typeof(CellSource), typeof(CellSet)], [Slots.Forces])
{
    public static readonly Option<ImmutableArray<string>> Outputs = Option.Words(
        "-f --force-sets CREATE_FORCE_SETS",
        "FILE…",
        "Write FORCE_SETS from the calculator's outputs, in the order of the displacements."
    );

    public static readonly Option<ImmutableArray<string>> WithPerfect = Option.Words(
        "--fz --force-sets-zero CREATE_FORCE_SETS_ZERO",
        "FILE…",
        "The same, less the residual forces in the first file, which is for the perfect supercell."
    );

    public static readonly OptionGroup Group = new("Forces", [Outputs, WithPerfect]);

    public override IReadOnlyList<Datum> MayUse => [Slots.Displacements];

    protected override void Run(StepContext run)
    {
        var source = run.Get<CellSource>();
        var planned = source.Parameters?.Displacements
            ?? run.Find<DisplacementSet>()
            ?? throw new InputException(
                source.Path,
                0,
                "the file holds no displacements.",
                "make them with phonoplan init -d, which writes phonopy_disp.yaml."
            );
        var collected = run.Settings.TryGet(WithPerfect, out var names)
            ? run.CollectForces(run.Get<CellSet>(), planned, names[1..], names[0])
            : run.CollectForces(run.Get<CellSet>(), planned, run.Settings.Get(Outputs, []));
        var set = run.Set(run.Hooks.Value("forces", collected.Dataset));
        if (!run.Settings.Is(OutputOptions.SaveParameters))
            run.WriteForces(ForceFiles.ForceSets, set, run.Get<CellSet>());
        else if (File.Exists(run.Job.OutputPathOf(ForceFiles.ForceSets)))
            run.Notice($"FORCE_SETS keeps its earlier forces. Name {ParameterFiles.Parameters} to use these.");
    }
}

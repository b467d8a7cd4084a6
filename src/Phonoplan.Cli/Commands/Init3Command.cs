using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>phono3py-init: displaced supercells before the force calculations, and force files after them.</summary>
internal sealed class Init3Command : WorkflowCommand
{
    public override string Name => "init3";

    public override string Summary =>
        "Make the displaced supercells for third-order force constants, or collect their forces.";

    public override string Arguments => "[YAML] [SETTINGS]";

    public override bool TakesSettingsFile => true;

    public override ImmutableArray<OptionGroup> Options =>
        [
            CalculatorOptions.Group,
            ThirdOrderOptions.Cells,
            ThirdOrderOptions.Displacements,
            CollectOptions.Group,
            Phono3pyLeftovers.Group,
        ];

    public override ImmutableArray<string> Examples =>
        [
            "init3 -d --dim 2 2 2 -c POSCAR",
            "init3 --qe -d --dim 2 2 2 --dim-fc2 4 4 4 --cutoff-pair 9 -c Si.in",
            "init3 --cf3 disp-*/vasprun.xml --sp",
        ];

    protected override Errand Choose(Job job)
    {
        var settings = job.Settings;
        bool displaces =
            settings.Is(DisplaceOptions.Create)
            | settings.Has(DisplaceOptions.Random)
            | settings.Has(ThirdOrderOptions.PhononRandom);
        bool collects =
            settings.Has(CollectOptions.Cubic)
            | settings.Has(CollectOptions.CubicList)
            | settings.Has(CollectOptions.Phonon);
        (bool IsWanted, Goal Goal)[] tasks =
        [
            (displaces, Goal.Supercells),
            (collects, Goal.CollectedForces),
            (settings.Is(CollectOptions.ToForceSets), Goal.ExportedForces),
            (settings.Is(CollectOptions.FromForceSets), Goal.ImportedForces),
        ];
        var goal = Array.FindAll(tasks, task => task.IsWanted) switch
        {
            [var only] => only.Goal,
            [] when settings.Is(OutputOptions.SaveParameters) => Goal.CollectedForces,
            [] => throw new RefusalException(
                "init3 is not told what to do.",
                "add -d or --rd to make supercells, or --cf3 to collect their forces."
            ),
            _ => throw new RefusalException(
                "init3 does one job at a time, and several are asked for.",
                "keep one of: -d or --rd; --cf3 and --cf2; --cfs; --fs2f2."
            ),
        };
        return new(ThirdOrderWorkflow.Graph, goal);
    }
}

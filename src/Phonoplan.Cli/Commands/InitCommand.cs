using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>What comes before the phonons, with the flags of phonopy-init.</summary>
internal sealed class InitCommand : WorkflowCommand
{
    public override string Name => "init";

    public override string Summary => "Make displaced supercells, collect their forces, or show a crystal's symmetry.";

    public override string Arguments => "[SETTINGS] [PARAMETERS.yaml]";

    public override bool TakesSettingsFile => true;

    public override ImmutableArray<OptionGroup> Options =>
        [
            CellOptions.Group with
            {
                Options = CellOptions.Group.Options.AddRange(SymmetryOptions.Show, WriteTranslationGroup.Wanted),
            },
            DisplaceOptions.Group,
            CollectForces.Group,
            ImportConstants.Group,
            CalculatorOptions.Group,
            OutputOptions.Group with
            {
                Options = OutputOptions.Group.Options.AddRange(ConstantsOptions.WriteFormat, ConstantsOptions.Format),
            },
            PhonopyLeftovers.Group,
        ];

    public override ImmutableArray<string> Examples =>
        [
            "init -d --dim 2 2 2 -c POSCAR",
            "init -f disp-*/vasprun.xml",
            "init --qe -d --dim 3 3 3 -c pw.in",
            "init --symmetry --tolerance 1e-3 -c POSCAR",
        ];

    protected override Errand Choose(Job job)
    {
        var settings = job.Settings;
        (bool IsWanted, Goal Goal)[] tasks =
        [
            (settings.Is(DisplaceOptions.Create) || settings.Has(DisplaceOptions.Random), Goal.Supercells),
            (settings.Has(CollectForces.Outputs), Goal.CollectedForces),
            (settings.Has(CollectForces.WithPerfect), Goal.CollectedForces),
            (ImportConstants.IsWanted(settings), Goal.ImportedConstants),
            (settings.Is(SymmetryOptions.Show), Goal.Symmetry),
            (settings.Is(WriteTranslationGroup.Wanted), Goal.TranslationGroup),
        ];
        var wanted = Array.FindAll(tasks, task => task.IsWanted);
        if (wanted is not [(_, var goal)])
            throw new RefusalException(
                $"init does one thing at a time, and was asked for {wanted.Length}.",
                "give one of -d, --rd, -f, --fz, --fc, --q2r, --symmetry and --ftg."
            );
        return new(goal is Goal.ImportedConstants ? CalculatorWorkflow.Graph : HarmonicWorkflow.Graph, goal);
    }

    protected override Job Prepare(Job job) =>
        job.Settings.Is(SymmetryOptions.Show) ? job with { Log = new ResultsOnly(job.Log) } : job;

    /// <summary>Keeps stdout for the YAML of --symmetry.</summary>
    private sealed class ResultsOnly(IJobLog log) : IJobLog
    {
        public void Write(MessageKind kind, string text)
        {
            if (kind is MessageKind.Result or MessageKind.Warning)
                log.Write(kind, text);
        }

        public void Progress(string what, double fraction) => log.Progress(what, fraction);
    }
}

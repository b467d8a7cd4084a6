using Phonoplan.Harness;
using Phonoplan.Numerics;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Symmetry;

namespace Phonoplan.Plans.Phonons;

/// <summary>What comes before the phonons, with the flags of phonopy-init.</summary>
internal sealed class InitCommand : Command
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

    public override int Run(Job job) =>
        base.Run(job.Settings.Is(SymmetryOptions.Show) ? job with { Log = new ResultsOnly(job.Log) } : job);

    protected override IReadOnlyList<PlanAction> Plan(Job job)
    {
        var settings = job.Settings;
        (bool IsWanted, Func<PlanAction[]> Steps)[] tasks =
        [
            (settings.Is(DisplaceOptions.Create) || settings.Has(DisplaceOptions.Random), () => Displace(settings)),
            (settings.Has(CollectForces.Outputs), () => Collect(settings)),
            (settings.Has(CollectForces.WithPerfect), () => Collect(settings)),
            (ImportConstants.IsWanted(settings), () => [new ImportConstants()]),
            (settings.Is(SymmetryOptions.Show), () =>
                [new LoadStructure(prefersStructure: true), new BuildCells(IntMat3.Identity), new ShowSymmetry()]
            ),
            (settings.Is(WriteTranslationGroup.Wanted), () =>
                [new LoadStructure(), new BuildCells(), new WriteTranslationGroup()]
            ),
        ];
        var wanted = Array.FindAll(tasks, task => task.IsWanted);
        return wanted is [var only]
            ? only.Steps()
            : throw new RefusalException(
                $"init does one thing at a time, and was asked for {wanted.Length}.",
                "give one of -d, --rd, -f, --fz, --fc, --q2r, --symmetry and --ftg."
            );
    }

    private static PlanAction[] Displace(Settings settings) =>
        [
            new LoadStructure(),
            new BuildCells(),
            new ReadBorn(),
            settings.Has(DisplaceOptions.Random) ? new DisplaceRandomly() : new DisplaceSystematically(),
            new WriteSupercells(),
            new SaveParameters(SaveParameters.Displacements, withDisplacements: true),
        ];

    private static PlanAction[] Collect(Settings settings) =>
        [
            new LoadStructure([SaveParameters.Displacements, "disp.yaml"], prefersStructure: false),
            new BuildCells(IntMat3.Identity),
            new CollectForces(),
            .. settings.Is(OutputOptions.SaveParameters)
                ? [new ReadBorn(), new SaveParameters(SaveParameters.Parameters)]
                : Array.Empty<PlanAction>(),
        ];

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

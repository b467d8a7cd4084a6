using Phonoplan.Harness;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Conductivity;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;

namespace Phonoplan.Plans.ThirdOrder;

/// <summary>phono3py-init: displaced supercells before the force calculations, and force files after them.</summary>
internal sealed class Init3Command : Command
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

    protected override IReadOnlyList<PlanAction> Plan(Job job)
    {
        var settings = job.Settings;
        bool displaces =
            settings.Is(DisplaceOptions.Create)
            | settings.Has(DisplaceOptions.Random)
            | settings.Has(ThirdOrderOptions.PhononRandom);
        bool cubic = settings.Has(CollectOptions.Cubic) | settings.Has(CollectOptions.CubicList),
            phonon = settings.Has(CollectOptions.Phonon);
        bool exports = settings.Is(CollectOptions.ToForceSets),
            imports = settings.Is(CollectOptions.FromForceSets);
        if (new[] { displaces, cubic || phonon, exports, imports }.Count(asked => asked) > 1)
            throw new RefusalException(
                "init3 does one job at a time, and several are asked for.",
                "keep one of: -d or --rd; --cf3 and --cf2; --cfs; --fs2f2."
            );

        PlanAction[] cells = [new LoadThirdOrderCell(wantsForces: false), new BuildCells(), new BuildPhononCells()];
        if (displaces)
            return
            [
                .. cells,
                new MakeThirdOrderDisplacements(),
                new WriteThirdOrderSupercells(),
                new SaveThirdOrder(SaveThirdOrder.Displacements),
            ];
        if (exports)
            return [.. cells, new ReadThirdOrderForces(), new ExportForceSets()];
        if (imports)
            return
            [
                .. cells,
                new ReadThirdOrderForces(cubic: false, phonon: false),
                new ImportForceSets(),
                new SaveThirdOrder(SaveThirdOrder.Displacements),
            ];
        if (settings.Is(OutputOptions.SaveParameters))
            return
            [
                .. cells,
                new ReadBorn(),
                new ReadThirdOrderForces(!cubic, !phonon),
                new CollectThirdOrderForces(),
                new SaveThirdOrder(SaveThirdOrder.Parameters),
            ];
        return cubic || phonon
            ? [.. cells, new ReadThirdOrderForces(cubic: false, phonon: false), new CollectThirdOrderForces()]
            : throw new RefusalException(
                "init3 is not told what to do.",
                "add -d or --rd to make supercells, or --cf3 to collect their forces."
            );
    }
}

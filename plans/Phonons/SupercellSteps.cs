using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Harmonic;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Origins;

namespace Phonoplan.Plans.Phonons;

/// <summary>Stages the calculator's input for the perfect supercell and for each displaced one.</summary>
internal sealed class WriteSupercells()
    : Step("write-supercells", [typeof(CellSource), typeof(CellSet), typeof(DisplacementSet)], [])
{
    protected override void Run(StepContext run) =>
        run.WriteSupercells(run.Get<CellSet>().Supercell, run.Get<DisplacementSet>());
}

/// <summary>Takes the forces on the stored displacements from the calculator's outputs, and stages FORCE_SETS unless --sp is given.</summary>
internal sealed class CollectForces()
    : Step("collect-forces", [typeof(CellSource), typeof(CellSet)], [typeof(DisplacementSet)])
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
            run.Notice($"FORCE_SETS keeps its earlier forces. Name {SaveParameters.Parameters} to use these.");
    }
}

/// <summary>Supercells drawn from the harmonic crystal at a temperature.</summary>
internal sealed class DisplaceThermally()
    : Step("thermal-samples", [typeof(CellSource), typeof(HarmonicConstants)], [typeof(DisplacementSet)])
{
    protected override void Run(StepContext run)
    {
        var (settings, length) = (run.Settings, run.Get<CellSource>().Units.Length);
        double temperature = settings.Get(DisplaceOptions.Temperature, 300);
        var sampler = new ThermalSampler(
            run.Get<HarmonicConstants>(),
            temperature,
            settings.Is(PropertyOptions.Classical),
            settings.Get(MeshOptions.CutoffFrequency, 0.01)
        );
        var set = run.Set(
            sampler.Draw(
                DisplaceRandomly.Count(run),
                DisplacementSeed.Choose(run),
                settings.Find(DisplaceOptions.PlusMinus) == "on",
                settings.Maybe(DisplaceOptions.MaxAmplitude) * length
            )
        );
        run.Say($"{set.Cells.Length} supercells drawn from {sampler.SampledModes} modes at {temperature} K.");
        if (sampler.ImaginaryModes > 0)
            run.Warn(
                $"{sampler.ImaginaryModes} of those modes are imaginary and were taken as real, so the supercells show no true equilibrium."
            );
        run.Record("mean_square", () => sampler.Covariance(0, 0).Trace);
    }
}

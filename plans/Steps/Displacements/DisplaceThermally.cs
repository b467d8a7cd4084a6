using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Supercells drawn from the harmonic crystal at a temperature.</summary>
internal sealed class DisplaceThermally()
    : Step(
        "thermal-samples",
        [typeof(CellSource), typeof(HarmonicConstants), typeof(CellSet), Slots.SupercellSymmetryKey],
        [Slots.Displacements]
    )
{
    public override IReadOnlyList<Datum> MayGive => [typeof(DisplacementSeed)];

    /// <summary>Whether --rd is given with a temperature, and does not count the supercells of SSCHA.</summary>
    public static bool IsWanted(Settings settings) =>
        settings.Has(DisplaceOptions.Random)
        && settings.Has(DisplaceOptions.Temperature)
        && !settings.Has(PotentialOptions.Sscha);

    protected override void Run(StepContext run)
    {
        var settings = run.Settings;
        double length = run.Get<CellSource>().Units.Length;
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
                $"{sampler.ImaginaryModes} of those modes are imaginary and were taken as real, "
                    + "so the supercells show no true equilibrium."
            );
        run.Record("mean_square", () => sampler.Covariance(0, 0).Trace);
    }
}

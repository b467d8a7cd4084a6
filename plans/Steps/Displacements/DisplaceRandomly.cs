using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Supercells in which every atom moves a fixed distance in a random direction.</summary>
internal sealed class DisplaceRandomly()
    : Step(
        "random-displacements",
        [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey],
        [Slots.Displacements]
    )
{
    public override IReadOnlyList<Datum> MayGive => [typeof(DisplacementSeed)];

    /// <summary>The supercells to take for each one that just determines the constants.</summary>
    /// <remarks>Displacements of varying length need twice as many.</remarks>
    public static double Surplus(Settings settings) =>
        settings.Get(DisplaceOptions.RandomFactor, settings.Has(DisplaceOptions.MaxAmplitude) ? 8 : 4);

    /// <summary>The number of supercells that --rd asks for.</summary>
    public static int Count(StepContext run) =>
        run.Settings.Find(DisplaceOptions.Random)?.Count
        ?? RandomDisplacements.EstimateCount(
            run.Get<CellSet>(),
            run.SupercellSymmetry(),
            order: 2,
            factor: Surplus(run.Settings)
        );

    /// <summary>Draws the supercells that the settings ask for.</summary>
    public static DisplacementSet Draw(StepContext run)
    {
        var options = new RandomDisplacementOptions(
            Count(run),
            DisplacementSeed.Choose(run),
            DisplaceSystematically.Amplitude(run),
            run.Settings.Find(DisplaceOptions.PlusMinus) == "on",
            run.Settings.Maybe(DisplaceOptions.MaxAmplitude) * run.Get<CellSource>().Units.Length
        );
        run.Warn(Amplitudes.OfStep(options.Distance) ?? Amplitudes.OfLongest(options.MaxDistance));
        int atoms = run.Get<CellSet>().Supercell.Count;
        var set = run.Hooks.Value("displacements", RandomDisplacements.Generate(atoms, options));
        run.Say(Summary(set, options.Distance, options.MaxDistance));
        run.Record("supercells", () => set.Cells.Length);
        return set;
    }

    public static string Summary(DisplacementSet set, double distance, double? longest)
    {
        string lengths = longest is null ? $"{distance:G4}" : $"{distance:G4} to {longest:G4}";
        return $"{set.Cells.Length} supercells with random displacements of {lengths} Å.";
    }

    protected override void Run(StepContext run) => run.Set(Draw(run));
}

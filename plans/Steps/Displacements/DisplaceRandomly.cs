using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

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

    /// <summary>The number of supercells that --rd asks for.</summary>
    public static int Count(StepContext run) =>
        run.Settings.Find(DisplaceOptions.Random)?.Count
        ?? RandomDisplacements.EstimateCount(
            run.Get<CellSet>(),
            run.SupercellSymmetry(),
            order: 2,
            factor: run.Settings.Get(
                DisplaceOptions.RandomFactor,
                run.Settings.Has(DisplaceOptions.MaxAmplitude) ? 8 : 4
            )
        );

    protected override void Run(StepContext run)
    {
        var options = new RandomDisplacementOptions(
            Count(run),
            DisplacementSeed.Choose(run),
            DisplaceSystematically.Amplitude(run),
            run.Settings.Find(DisplaceOptions.PlusMinus) == "on",
            run.Settings.Maybe(DisplaceOptions.MaxAmplitude) * run.Get<CellSource>().Units.Length
        );
        run.Warn(Amplitudes.OfStep(options.Distance) ?? Amplitudes.OfLongest(options.MaxDistance));
        var set = run.Set(
            run.Hooks.Value("displacements", RandomDisplacements.Generate(run.Get<CellSet>().Supercell.Count, options))
        );
        run.Say(
            $"{set.Cells.Length} supercells with random displacements of {options.Distance:G4}{(options.MaxDistance is { } most ? $" to {most:G4}" : "")} Å."
        );
        run.Record("supercells", () => set.Cells.Length);
    }
}

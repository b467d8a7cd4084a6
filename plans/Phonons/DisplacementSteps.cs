using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Phonons;

/// <summary>The seed from which a plan's displacements were drawn.</summary>
internal sealed record DisplacementSeed(int Value)
{
    /// <summary>The user's seed, or a fresh one that is printed so that the run can be repeated.</summary>
    public static int Choose(StepContext run)
    {
        if (run.Settings.TryGet(DisplaceOptions.Seed, out int given))
            return run.Set(new DisplacementSeed(given)).Value;
        int drawn = Random.Shared.Next();
        run.Notice($"to draw the same displacements again, add --random-seed {drawn}.");
        return run.Set(new DisplacementSeed(drawn)).Value;
    }
}

/// <summary>The fewest one-atom displacements that symmetry allows, as phonopy chooses them.</summary>
internal sealed class DisplaceSystematically()
    : Step(
        "systematic-displacements",
        [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey],
        [typeof(DisplacementSet)]
    )
{
    /// <summary>The displacement in Å: --amplitude, or else 0.01 Å, or 0.02 bohr for most calculators that work in bohr.</summary>
    public static double Amplitude(StepContext run)
    {
        var source = run.Get<CellSource>();
        return source.Units.Length
            * run.Settings.Get(
                DisplaceOptions.Amplitude,
                source.Units.Length == 1 || source.Calculator == "dftbp" ? 0.01 : 0.02
            );
    }

    public static DisplacementOptions Options(StepContext run, double amplitude) =>
        new(
            amplitude,
            run.Settings.Find(DisplaceOptions.PlusMinus) switch
            {
                "on" => PlusMinus.Always,
                "off" => PlusMinus.Never,
                _ => PlusMinus.Auto,
            },
            run.Settings.Is(DisplaceOptions.Diagonal, fallback: true),
            run.Settings.Is(DisplaceOptions.Trigonal)
        );

    protected override void Run(StepContext run)
    {
        double amplitude = Amplitude(run);
        run.Warn(Amplitudes.OfStep(amplitude));
        var set = run.Set(
            run.Hooks.Value(
                "displacements",
                SystematicDisplacements.Generate(run.Get<CellSet>(), run.SupercellSymmetry(), Options(run, amplitude))
            )
        );
        run.Say($"{set.Cells.Length} displacement{(set.Cells.Length == 1 ? "" : "s")} of {amplitude:G4} Å.");
        run.Record("displacements", () =>
            set
                .Cells.Select(cell => new { atom = cell.Moves[0].Atom + 1, vector = cell.Moves[0].Vector.ToArray() })
                .ToArray()
        );
    }
}

/// <summary>Supercells in which every atom moves a fixed distance in a random direction.</summary>
internal sealed class DisplaceRandomly()
    : Step(
        "random-displacements",
        [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey],
        [typeof(DisplacementSet)]
    )
{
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

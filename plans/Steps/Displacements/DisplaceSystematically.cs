using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;

namespace Phonoplan.Plans.Steps;

/// <summary>The fewest one-atom displacements that symmetry allows, as phonopy chooses them.</summary>
internal sealed class DisplaceSystematically()
    : Step(
        "systematic-displacements",
        [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey],
        [Slots.Displacements]
    )
{
    /// <summary>
    /// The displacement in Å: --amplitude, or else 0.01 Å, or 0.02 bohr for most calculators that work in bohr.
    /// </summary>
    public static double Amplitude(StepContext run)
    {
        var source = run.Get<CellSource>();
        double? given = run.Settings.Maybe(DisplaceOptions.Amplitude) * source.Units.Length;
        return given ?? CalculatorUnits.DefaultAmplitude(source.Calculator);
    }

    public static DisplacementOptions Chosen(StepContext run, double amplitude) =>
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
        var made = SystematicDisplacements.Generate(
            run.Get<CellSet>(),
            run.SupercellSymmetry(),
            Chosen(run, amplitude)
        );
        var set = run.Set(run.Hooks.Value("displacements", made));
        run.Say($"{Wording.Counted(set.Cells.Length, "displacement")} of {amplitude:G4} Å.");
        var moves = set.Cells.Select(cell => cell.Moves[0]);
        run.Record("displacements", () =>
            moves.Select(move => new { atom = move.Atom + 1, vector = move.Vector.ToArray() }).ToArray()
        );
    }
}

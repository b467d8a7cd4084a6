using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Displacements for the second order. A potential has no noise and costs little, so they are 0.01 Å long and go both
/// ways.
/// </summary>
/// <param name="mayBeRandom">False when --rd counts the supercells of the training instead.</param>
internal sealed class DisplaceForPotential(bool mayBeRandom = true)
    : Step("potential-displacements", [typeof(CellSet), Slots.SupercellSymmetryKey], [Slots.Displacements])
{
    /// <summary>In Å.</summary>
    public const double UsualAmplitude = 0.01;

    public override IReadOnlyList<Datum> MayGive => [typeof(DisplacementSeed)];

    protected override void Run(StepContext run)
    {
        double amplitude = run.Settings.Get(DisplaceOptions.Amplitude, UsualAmplitude);
        var set = run.Set(run.Hooks.Value("displacements", Generate(run, amplitude)));
        run.Say($"{set.Cells.Length} supercells with displacements of {amplitude:G4} Å.");
    }

    private DisplacementSet Generate(StepContext run, double amplitude)
    {
        var cells = run.Get<CellSet>();
        bool bothWays = run.Settings.Find(DisplaceOptions.PlusMinus) != "off";

        // Under --sscha, --rd counts the supercells of each iteration.
        if (mayBeRandom && !run.Settings.Has(PotentialOptions.Sscha) && run.Settings.Has(DisplaceOptions.Random))
            return RandomDisplacements.Generate(
                cells.Supercell.Count,
                new(DisplaceRandomly.Count(run), DisplacementSeed.Choose(run), amplitude, bothWays)
            );
        var options = DisplaceSystematically.Chosen(run, amplitude) with
        {
            PlusMinus = bothWays ? PlusMinus.Always : PlusMinus.Never,
        };
        return SystematicDisplacements.Generate(cells, run.SupercellSymmetry(), options);
    }
}

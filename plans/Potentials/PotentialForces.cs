using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.ThirdOrder;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Potentials;

/// <summary>A potential that notes how far it was taken outside its training range.</summary>
internal sealed class WatchedPotential(PolynomialPotential potential) : IForceModel
{
    private readonly List<double> extrapolations = [];

    /// <summary>How far out each structure was. Work that is resumed adds those of the earlier run.</summary>
    public List<double> Extrapolations => extrapolations;

    /// <summary>Does some work with the potential in memory, and then warns if it extrapolated.</summary>
    public static T Use<T>(StepContext run, Func<WatchedPotential, T> work)
    {
        var watched = new WatchedPotential(run.Get<PolynomialPotential>());
        var result = work(watched);
        if (watched.extrapolations.Count(excess => excess > TrainingRange.Tolerated) is > 0 and var outside)
            run.Warn(
                $"{outside} of {watched.extrapolations.Count} structures lie outside the training range of the potential, by up to "
                    + $"{watched.extrapolations.Max():F1} times its width. Their forces may be wrong: train on this lattice, with displacements at "
                    + "least as large."
            );
        return result;
    }

    public ForceResult Evaluate(Crystal structure)
    {
        var cell = Evaluate(structure, new(structure.Count, [new([])])).Cells[0];
        return new(cell.Forces, cell.Energy);
    }

    public DisplacementSet Evaluate(Crystal supercell, DisplacementSet displacements)
    {
        var predictions = potential.Predict(supercell, displacements);
        lock (extrapolations)
            extrapolations.AddRange(predictions.Select(prediction => prediction.Extrapolation));
        return PolynomialPotential.Fill(displacements, predictions);
    }
}

/// <summary>Displacements for the second order. A potential has no noise and costs little, so they are 0.01 Å long and go both ways.</summary>
/// <param name="mayBeRandom">False when --rd counts the supercells of SSCHA instead.</param>
internal sealed class DisplaceForPotential(bool mayBeRandom)
    : Step("potential-displacements", [typeof(CellSet), Slots.SupercellSymmetryKey], [typeof(DisplacementSet)])
{
    protected override void Run(StepContext run)
    {
        var (cells, amplitude, bothWays) = (
            run.Get<CellSet>(),
            run.Settings.Get(DisplaceOptions.Amplitude, 0.01),
            run.Settings.Find(DisplaceOptions.PlusMinus) != "off"
        );
        var set = run.Set(
            run.Hooks.Value(
                "displacements",
                mayBeRandom && run.Settings.Has(DisplaceOptions.Random)
                    ? RandomDisplacements.Generate(
                        cells.Supercell.Count,
                        new(DisplaceRandomly.Count(run), DisplacementSeed.Choose(run), amplitude, bothWays)
                    )
                    : SystematicDisplacements.Generate(
                        cells,
                        run.SupercellSymmetry(),
                        DisplaceSystematically.Options(run, amplitude) with
                        {
                            PlusMinus = bothWays ? PlusMinus.Always : PlusMinus.Never,
                        }
                    )
            )
        );
        run.Say($"{set.Cells.Length} supercells with displacements of {amplitude:G4} Å.");
    }
}

/// <summary>Takes the forces for the second order from the potential.</summary>
internal sealed class PotentialForces()
    : Step(
        "potential-forces",
        [typeof(CellSet), typeof(PolynomialPotential), typeof(DisplacementSet)],
        [typeof(DisplacementSet)]
    )
{
    protected override void Run(StepContext run)
    {
        var set = run.Set(
            run.Hooks.Value(
                "forces",
                WatchedPotential.Use(run, model =>
                    model.Evaluate(run.Get<CellSet>().Supercell, run.Get<DisplacementSet>())
                )
            )
        );
        run.Write("phonopy_mlp_eval_dataset.yaml", (SaveParameters.Document(run) with { Displacements = set }).Write);
    }
}

/// <summary>Takes the forces for the third order from the potential.</summary>
internal sealed class PotentialForcesForThirdOrder()
    : Step(
        "potential-forces-fc3",
        [typeof(CellSet), BuildPhononCells.CellsKey, typeof(PolynomialPotential), typeof(ThirdOrderData)],
        [typeof(ThirdOrderData)]
    )
{
    protected override void Run(StepContext run) =>
        run.Set(
            run.Hooks.Value(
                "forces-fc3",
                WatchedPotential.Use(run, model =>
                    run.Get<ThirdOrderData>()
                        .WithForcesOf(model, run.Get<CellSet>(), run.Get<CellSet>(BuildPhononCells.Slot))
                )
            )
        );
}

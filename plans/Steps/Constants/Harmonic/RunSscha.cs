using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Potentials.Sscha;

namespace Phonoplan.Plans.Steps;

/// <summary>Replaces the force constants with the self-consistent ones at a temperature.</summary>
internal sealed class RunSscha()
    : Step(
        "sscha",
        [
            typeof(HarmonicConstants),
            Slots.SupercellSymmetryKey,
            Slots.PrimitiveSymmetryKey,
            typeof(ForceSource),
            typeof(CellSet),
        ],
        [typeof(HarmonicConstants)]
    )
{
    // In Å, of the mesh for the harmonic free energy, as in phonopy.
    private const double MeshLength = 100;

    // Of the force constants. Sampling noise alone changes them by a few percent in each iteration.
    private const double UnsettledChange = 0.05;

    public override IReadOnlyList<Datum> MayUse => ParameterDocument.Uses;

    public override IReadOnlyList<Datum> MayGive => [typeof(DisplacementSeed)];

    protected override void Run(StepContext run)
    {
        var supercell = run.Get<HarmonicConstants>().Cells.Supercell;
        run.Set(run.Get<ForceSource>().Use(run, supercell, model => Iterate(run, model, CheckpointsOf(run, model))));
    }

    // A model costs too little to need them, and a program's results are in the job cache.
    private static SschaCheckpoints? CheckpointsOf(StepContext run, IForceModel model) =>
        model is WatchedPotential potential && run.Find<CheckpointFolder>() is { } folder
            ? new(run, folder, potential)
            : null;

    private static HarmonicConstants Iterate(StepContext run, IForceModel model, SschaCheckpoints? checkpoints)
    {
        var constants = run.Get<HarmonicConstants>();
        var options = ChosenOptions(run, checkpoints);
        var samples = checkpoints?.Samples(options) ?? ((_, _, compute) => compute());
        var progress = run.Progress("SSCHA");
        int number = 0;
        SschaIteration? last = null;
        run.Say(
            $"SSCHA at {options.Temperature} K on {options.Supercells} supercells. "
                + "Free energy per primitive cell, and change of the force constants:"
        );
        var iterations = SelfConsistentPhonons.Iterate(model, constants, run.SupercellSymmetry(), options, samples);
        foreach (var iteration in iterations)
        {
            number++;
            string energy = FreeEnergyColumn(run, iteration, constants, options.Temperature);
            run.Say($"{number, 4}{energy}{100 * iteration.Change, 9:F2}%");
            last = iteration;
            constants = iteration.Constants;
            var document = ParameterDocument.Of(run) with { ForceConstants = constants };
            run.Write($"phonopy_sscha_fc_{number}.yaml.xz", XzOutput.Of(document.Write));
            progress.Report((double)number / options.Iterations);
        }

        WarnOfLast(run, last!);
        run.RecordOnSite(constants, "self_constants_sscha");
        run.Record("free_energy", () => last!.FreeEnergy);
        return constants;
    }

    private static string FreeEnergyColumn(
        StepContext run,
        SschaIteration iteration,
        HarmonicConstants drawnFrom,
        double temperature
    )
    {
        if (iteration.AnharmonicEnergy is not { } anharmonic)
            return "  (no energies)";
        double freeEnergy = FreeEnergyOnMesh(run, drawnFrom, temperature) + anharmonic;
        return $"{1000 * freeEnergy, 12:F3} ± {1000 * iteration.StandardError:F3} meV";
    }

    private static void WarnOfLast(StepContext run, SschaIteration last)
    {
        if (last.Change > UnsettledChange)
            run.Warn(
                "SSCHA has not settled: its last iteration would change the force constants "
                    + $"by {100 * last.Change:F0}%. Raise --sscha and --rd."
            );
        if (last.ImaginaryModes > 0)
            run.Warn(
                $"the last SSCHA iteration drew {last.ImaginaryModes} imaginary modes as real ones, "
                    + "so its free energy describes no equilibrium."
            );
    }

    private static SschaOptions ChosenOptions(StepContext run, SschaCheckpoints? checkpoints)
    {
        var usual = new SschaOptions();
        var options = new SschaOptions(
            run.Settings.Get(DisplaceOptions.Temperature, usual.Temperature),
            run.Settings.Get(PotentialOptions.Sscha, usual.Iterations),
            run.Settings.Find(DisplaceOptions.Random)?.Count ?? usual.Supercells
        );
        bool hasSeed = run.Settings.Has(DisplaceOptions.Seed);
        if (hasSeed || checkpoints?.StoredSeed(options, run.Get<HarmonicConstants>()) is not { } seed)
            return options with { Seed = DisplacementSeed.Choose(run) };
        run.Notice($"the run that was stopped had --random-seed {seed}, which is kept.");
        return options with { Seed = run.Set(new DisplacementSeed(seed)).Value };
    }

    private static double FreeEnergyOnMesh(StepContext run, HarmonicConstants constants, double temperature)
    {
        var grid = QGrid.ByLength(constants.Cells.Primitive.Lattice, MeshLength, run.PrimitiveSymmetry().Rotations);
        var mesh = new PhononMesh(new(constants, run.Find<BornCharges>()), grid, run.PrimitiveSymmetry());
        return ThermalProperties.Compute(mesh, [temperature]).Points[0].FreeEnergy / Units.KilojoulePerMolePerEv;
    }
}

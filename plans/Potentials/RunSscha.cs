using Phonoplan.ForceConstants;
using Phonoplan.Formats.Polymlp;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Potentials.Polynomial;
using Phonoplan.Potentials.Sscha;

namespace Phonoplan.Plans.Potentials;

/// <summary>Replaces the force constants with the self-consistent ones at a temperature. A subclass brings the source of forces.</summary>
internal abstract class RunSscha(string name, params MemoryKey[] reads)
    : Step(
        name,
        [typeof(HarmonicConstants), Slots.SupercellSymmetryKey, Slots.PrimitiveSymmetryKey, .. reads],
        [typeof(HarmonicConstants)]
    )
{
    // As in phonopy, in Å.
    private const double MeshLength = 100;
    private const double UnsettledChange = 0.05;

    protected static HarmonicConstants Iterate(StepContext run, IForceModel model, SschaCheckpoints? checkpoints = null)
    {
        var constants = run.Get<HarmonicConstants>();
        var options = Options(run, checkpoints);
        var samples = checkpoints?.Samples(options) ?? ((_, _, compute) => compute());
        var progress = run.Progress("SSCHA");
        int number = 0;
        SschaIteration? last = null;
        run.Say(
            $"SSCHA at {options.Temperature} K on {options.Supercells} supercells. Free energy per primitive cell, and change of the force constants:"
        );
        foreach (
            var iteration in SelfConsistentPhonons.Iterate(model, constants, run.SupercellSymmetry(), options, samples)
        )
        {
            string energy = iteration.AnharmonicEnergy is { } anharmonic
                ? $"{1000 * (FreeEnergyOnMesh(run, constants, options.Temperature) + anharmonic), 12:F3} ± {1000 * iteration.StandardError:F3} meV"
                : "  (no energies)";
            run.Say($"{++number, 4}{energy}{100 * iteration.Change, 9:F2}%");
            (last, constants) = (iteration, iteration.Constants);
            run.Write(
                $"phonopy_sscha_fc_{number}.yaml.xz",
                XzOutput.Of((SaveParameters.Document(run) with { ForceConstants = constants }).Write)
            );
            progress.Report((double)number / options.Iterations);
        }

        if (last!.Change > UnsettledChange)
            run.Warn(
                $"SSCHA has not settled: its last iteration would change the force constants by {100 * last.Change:F0}%. Raise --sscha and --rd."
            );
        if (last.ImaginaryModes > 0)
            run.Warn(
                $"the last SSCHA iteration drew {last.ImaginaryModes} imaginary modes as real ones, so its free energy describes no equilibrium."
            );
        run.Record("self_constants_sscha", () =>
            constants.Cells.Representatives.Select(atom => constants[atom, atom].ToArray()).ToArray()
        );
        run.Record("free_energy", () => last.FreeEnergy);
        return constants;
    }

    private static SschaOptions Options(StepContext run, SschaCheckpoints? checkpoints)
    {
        var usual = new SschaOptions();
        var options = new SschaOptions(
            run.Settings.Get(DisplaceOptions.Temperature, usual.Temperature),
            run.Settings.Get(PotentialOptions.Sscha, usual.Iterations),
            run.Settings.Find(DisplaceOptions.Random)?.Count ?? usual.Supercells
        );
        if (
            run.Settings.Has(DisplaceOptions.Seed)
            || checkpoints?.StoredSeed(options, run.Get<HarmonicConstants>()) is not { } seed
        )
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

/// <summary>SSCHA with the forces of the potential in memory.</summary>
internal sealed class SschaWithPotential() : RunSscha("potential-sscha", typeof(PolynomialPotential))
{
    protected override void Run(StepContext run) =>
        run.Set(WatchedPotential.Use(run, potential => Resume(run, potential)));

    private static HarmonicConstants Resume(StepContext run, WatchedPotential potential) =>
        Iterate(run, potential, run.Find<CheckpointFolder>() is { } folder ? new(run, folder, potential) : null);
}

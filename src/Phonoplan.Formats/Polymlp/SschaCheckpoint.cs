using System.Globalization;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;
using Phonoplan.Potentials.Polynomial;
using Phonoplan.Potentials.Sscha;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Polymlp;

/// <summary>
/// What one SSCHA iteration learnt from a potential, as it is stored for a run that is started again.
/// </summary>
/// <param name="Sample">The fit and the energies.</param>
/// <param name="Extrapolations">How far each supercell lay outside the training range, so that no warning is
/// lost.</param>
internal sealed record SschaCheckpoint(SschaSample Sample, double[] Extrapolations)
{
    private const string Seed = "random seed";

    public static string NameOf(int iteration) => $"sscha-{iteration}.hdf5";

    /// <summary>All that shapes an iteration. The number of iterations does not, so a run may go on for more.</summary>
    public static Origin OriginOf(
        PolynomialPotential potential,
        CrystalSymmetry symmetry,
        SschaOptions options,
        int iteration,
        HarmonicConstants drawnFrom
    ) =>
        Origin
            .Of(drawnFrom.Cells.Supercell)
            .With("masses", Digest.Of([.. drawnFrom.Cells.Supercell.Atoms.Select(atom => atom.Mass)]))
            .With("number of rotations", symmetry.Rotations.Length)
            .With("potential", Digest.Of(potential.Coefficients.AsSpan()))
            .With("temperature", options.Temperature)
            .With("number of supercells", options.Supercells)
            .With(Seed, options.Seed)
            .With("iteration", iteration)
            .With("starting force constants", Digest.Of(drawnFrom.Compact));

    /// <summary>
    /// The seed of a stored iteration that differs from the wanted one in nothing else; otherwise null.
    /// </summary>
    public static int? SeedIn(string path, Origin wanted)
    {
        try
        {
            using var file = new Hdf5Input(path);
            var stored = OriginStore.Read(file);
            var verdict = new StoredFile(path, stored).Judge(wanted.Without(Seed), canRebuild: true);
            return verdict.IsTraced && int.TryParse(stored!.Find(Seed), CultureInfo.InvariantCulture, out int seed)
                ? seed
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <exception cref="InputException">The file is damaged, or was made for another calculation.</exception>
    public static SschaCheckpoint Read(string path, Origin wanted, HarmonicConstants drawnFrom)
    {
        const string Fix = "move it away.";
        using var file = new Hdf5Input(path);
        double[] fit = file.Reals("force_constants");
        double[] energy = file.Has("anharmonic_energy") ? file.Reals("anharmonic_energy") : [];
        double[] extrapolations = file.Has("extrapolation") ? file.Reals("extrapolation") : [];
        var stored = OriginStore.Read(file) ?? throw file.Refuse("this file has no record of its origin.", Fix);
        new StoredFile(path, stored, () => ExactDigest.Of(fit, energy, extrapolations))
            .Judge(wanted, canRebuild: false)
            .Reuses(Fix);

        var sample = new SschaSample(new(drawnFrom.Cells, fit), null, null);
        if (energy is [var mean, var error])
            sample = sample with { AnharmonicEnergy = mean, StandardError = error };
        return new(sample, extrapolations);
    }

    public void Write(Stream stream, Origin origin)
    {
        double[] fit = Sample.Fit.Compact.ToArray();
        double[] energy = Sample is { AnharmonicEnergy: { } mean, StandardError: { } error } ? [mean, error] : [];

        // Stored numbers must be finite.
        double[] extrapolations = Array.ConvertAll(Extrapolations, excess => Math.Min(excess, double.MaxValue));
        var output = new Hdf5Output().Add("force_constants", fit);
        if (energy.Length > 0)
            output.Add("anharmonic_energy", energy);
        if (extrapolations.Length > 0)
            output.Add("extrapolation", extrapolations);
        output.Add(origin.WithContent(ExactDigest.Of(fit, energy, extrapolations))).Write(stream);
    }
}

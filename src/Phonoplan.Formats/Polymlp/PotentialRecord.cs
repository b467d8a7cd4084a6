using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Formats.Polymlp;

/// <summary>The record of origin of polymlp.yaml.</summary>
internal static class PotentialRecord
{
    /// <summary>The fact that holds the settings of the training.</summary>
    public const string Parameters = "training parameters";

    // In eV. Files keep energies to eight decimals.
    private const double EnergyResolution = 1e-7;

    /// <summary>The facts of a set of supercells with forces and energies.</summary>
    public static Origin OfData(Crystal supercell, DisplacementSet data) =>
        Origin
            .Of(supercell)
            .With("training forces", ForceRecord.DigestOf(data))
            .With("training energies", Digest.Of([.. data.Cells.Select(cell => cell.Energy ?? 0)], EnergyResolution));

    /// <summary>The settings as the user typed them, but for blanks and letter case; null for the defaults.</summary>
    public static Origin OfParameters(string? typed)
    {
        string[] words = (typed ?? "default").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Origin.Empty.With(Parameters, string.Join(' ', words).ToLowerInvariant());
    }

    public static Digest ContentOf(PolynomialPotential potential) =>
        new DigestBuilder().Add(potential.Model.Cutoff).Add([.. potential.Coefficients]).Finish();
}

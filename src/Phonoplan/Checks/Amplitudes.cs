using Phonoplan.ForceConstants;
using static System.FormattableString;

namespace Phonoplan.Checks;

/// <summary>Judges the length of displacements, in Å.</summary>
internal static class Amplitudes
{
    // Files of displacements keep eight decimals.
    private const double Resolved = 1e-8;

    // A stiffness of 10 eV/Å² gives 1 meV/Å here, of which a well converged calculator's noise is a percent or so.
    private const double LeastForHarmonic = 1e-4;

    // The third order goes as the square: 30 eV/Å³ gives only 0.03 meV/Å here.
    private const double LeastForCubic = 1e-3;

    // Ten times the usual 0.03 Å, and about the thermal amplitude at which crystals melt.
    private const double MostForDerivatives = 0.3;

    // Training sets reach 1.5 Å on purpose. Past a bond length, atoms pass through each other.
    private const double MostForSampling = 2;

    /// <summary>Judges the step from which derivatives of the energy will be taken.</summary>
    /// <param name="length">The step.</param>
    /// <param name="order">The highest derivative, 2 or 3.</param>
    /// <param name="hasNoise">False for the forces of a potential, which are exact.</param>
    /// <exception cref="RefusalException">No file could hold so short a step.</exception>
    public static Doubt? OfStep(double length, int order = 2, bool hasNoise = true)
    {
        string usual = order == 2 ? "0.01 Å" : "0.03 Å";
        if (length < Resolved)
            throw new RefusalException(
                Invariant($"a displacement of {length:G3} Å is lost in the rounding of the files."),
                $"use an amplitude near {usual}."
            );
        string advice = $"Check the amplitude and its unit; {usual} is usual.";
        if (hasNoise && length < (order == 2 ? LeastForHarmonic : LeastForCubic))
            return new(
                Invariant(
                    $"a displacement of {length:G3} Å is so small that a calculator's noise will hide its effect."
                ),
                advice
            );
        return length > MostForDerivatives
            ? new(Invariant($"a displacement of {length:G3} Å is far too large to give derivatives at rest."), advice)
            : null;
    }

    /// <summary>Judges the upper end of a range of random displacements.</summary>
    public static Doubt? OfLongest(double? length) =>
        length > MostForSampling
            ? new(
                Invariant($"displacements of up to {length:G3} Å will drive atoms into each other."),
                "Check the largest amplitude and its unit."
            )
            : null;

    /// <summary>Judges the steps of computed supercells in which one or two atoms move.</summary>
    /// <remarks>Where all atoms move, they may be a thermal sample, which can have any size.</remarks>
    public static Doubt? Of(DisplacementSet set, int order = 2)
    {
        double longest = 0;
        foreach (var cell in set.Cells)
        {
            if (cell.Moves.Length > 2)
                return null;
            foreach (var move in cell.Moves)
                longest = Math.Max(longest, move.Vector.Length);
        }

        return longest > 0 ? OfStep(Math.Round(longest, 7), order) : null; // As typed, not as rounded in a file.
    }
}

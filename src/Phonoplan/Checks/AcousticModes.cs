using Phonoplan.Harmonic;
using static System.FormattableString;

namespace Phonoplan.Checks;

/// <summary>Moving the whole crystal costs nothing, so three frequencies at Γ are zero.</summary>
internal static class AcousticModes
{
    // In THz. Converged DFT forces leave up to 0.04 without any symmetrising.
    private const double Noise = 0.1;

    /// <summary>Solves Γ and judges it.</summary>
    public static Doubt? Of(DynamicalMatrix dynamical) =>
        Of(StabilityReport.ThirdFromZero(dynamical.Solve([default]).Frequencies(0)), dynamical.FrequencyScale);

    /// <summary>Judges the size of the third frequency from zero at Γ, which has been multiplied by a scale.</summary>
    public static Doubt? Of(double frequency, double scale) =>
        frequency > Noise * scale
            ? new(
                Invariant(
                    $"an acoustic mode at Γ is {frequency / scale:G3} THz from zero, so low modes are unreliable."
                ),
                "Symmetrise the force constants, and check that they belong to this cell."
            )
            : null;
}

namespace Phonoplan.Harmonic;

/// <summary>
/// The modes that enter an average. Imaginary ones, and those that are zero but for rounding (10⁻⁴ THz), never do.
/// </summary>
/// <param name="Min">Modes must lie above this, in THz.</param>
/// <param name="Max">Modes must lie below this, in THz.</param>
public readonly record struct FrequencyWindow(double? Min = null, double? Max = null)
{
    /// <summary>Whether a frequency counts.</summary>
    public bool Contains(double frequency) =>
        frequency > Modes.ZeroFrequency && !(frequency <= Min) && !(frequency >= Max);

    internal void RequireOpen()
    {
        if (Max <= Math.Max(Min ?? 0, 0) || Min is double.NaN || Max is double.NaN)
            throw new RefusalException(
                "the range of frequencies is empty.",
                "give a highest frequency that is positive and above the lowest."
            );
    }
}

namespace Phonoplan.Harmonic;

/// <summary>
/// The statistics of one harmonic oscillator of frequency ν (THz) at a temperature T (K), with x = hν/k_BT.
/// </summary>
internal static class Oscillator
{
    // Below these the series are exact to rounding, and the closed forms lose digits.
    private const double SmallQuanta = 1e-2;
    private const double SmallOccupation = 1e-6;

    /// <summary>The Bose-Einstein occupation n = 1/(eˣ − 1), accurate at small x too.</summary>
    public static double Occupation(double x) =>
        x < SmallQuanta ? 1 / x - 0.5 + x / 12 * (1 - x * x / 60) : 1 / (Math.Exp(x) - 1);

    /// <summary>x, which is infinite at T = 0.</summary>
    public static double Quanta(double frequency, double temperature) =>
        Units.EvPerTerahertz * frequency / (Units.BoltzmannEvPerKelvin * Math.Abs(temperature));

    /// <summary>ln(1 + n), which is −ln(1 − e⁻ˣ), accurate at small n too.</summary>
    public static double LogOnePlus(double occupation) =>
        occupation < SmallOccupation ? occupation * (1 - occupation / 2) : Math.Log(1 + occupation);

    /// <summary>The free energy in eV: hν/2 − k_BT ln(1 + n), or k_BT ln x.</summary>
    public static double FreeEnergy(double frequency, double temperature, bool classical = false)
    {
        double x = Quanta(frequency, temperature);
        double thermal = Units.BoltzmannEvPerKelvin * temperature;
        if (classical)
            return temperature > 0 ? thermal * Math.Log(x) : 0;
        return Units.EvPerTerahertz * frequency / 2 - thermal * LogOnePlus(Occupation(x));
    }

    /// <summary>
    /// The mean square of the normal coordinate, in amu·Å²: the mean energy over ω², (n + ½) hν/ω² or k_BT/ω².
    /// </summary>
    public static double MeanSquare(double frequency, double temperature, bool classical = false)
    {
        double root = frequency / Units.TerahertzPerRootEigenvalue;
        double energy = classical
            ? Units.BoltzmannEvPerKelvin * temperature
            : (Occupation(Quanta(frequency, temperature)) + 0.5) * Units.EvPerTerahertz * frequency;
        return energy / (root * root);
    }

    /// <summary>Refuses a temperature that is negative or not finite.</summary>
    public static void RequireTemperature(double temperature)
    {
        if (!(temperature >= 0 && double.IsFinite(temperature)))
            throw new RefusalException(
                FormattableString.Invariant($"the temperature {temperature} K is impossible."),
                "give zero or more kelvin."
            );
    }
}

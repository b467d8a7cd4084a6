using System.Globalization;

namespace Phonoplan.Harmonic;

/// <summary>Finds a temperature among those that were computed.</summary>
internal static class TemperatureLookup
{
    // Relative. It covers the rounding of a list that was built by adding steps, and nothing else.
    private const double SameTemperature = 1e-12;

    /// <summary>The place of a temperature in a list. Any other is refused, and never interpolated.</summary>
    public static int IndexOf(double kelvin, IReadOnlyList<double> computed)
    {
        for (int index = 0; index < computed.Count; index++)
        {
            if (Math.Abs(computed[index] - kelvin) <= SameTemperature * computed[index])
                return index;
        }

        static string Text(double temperature) => temperature.ToString("G14", CultureInfo.InvariantCulture) + " K";
        string list = computed.Count == 0 ? "none" : string.Join(", ", computed.Select(Text));
        throw new ArgumentOutOfRangeException(
            nameof(kelvin),
            $"{Text(kelvin)} was not computed. The temperatures are: {list}."
        );
    }
}

using System.Runtime.CompilerServices;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Harmonic free energy, entropy and heat capacity. Modes are counted over the whole grid.</summary>
/// <remarks>With x = hν/k_BT and n = 1/(eˣ − 1), a mode adds hν/2 − k_BT ln(1 + n) to F, k_B [x n + ln(1 + n)] to S and
/// k_B x² n (1 + n) to C_V. A classical one adds k_BT ln x, k_B (1 − ln x) and k_B.</remarks>
/// <param name="Points">The properties at each temperature.</param>
/// <param name="ZeroPointEnergy">Σ hν/2 in kJ/mol. As in phonopy it covers the real modes below the cutoff too.</param>
/// <param name="ModeCount">The modes of the chosen bands.</param>
/// <param name="SkippedModes">Those left out, for being imaginary or at most the cutoff.</param>
/// <param name="ImaginaryModes">Those that are imaginary, whether skipped or taken as real.</param>
/// <param name="Options">How the modes were chosen.</param>
public sealed record ThermalProperties(
    ImmutableArray<ThermalPoint> Points,
    double ZeroPointEnergy,
    long ModeCount,
    long SkippedModes,
    long ImaginaryModes,
    ThermalOptions Options
)
{
    // Beyond this x a mode is frozen to 40 digits.
    private const double FrozenQuanta = 100;

    /// <summary>Sums over a mesh, which may be streamed.</summary>
    /// <exception cref="RefusalException">
    /// A temperature is negative, or a band does not exist or is given twice.
    /// </exception>
    public static ThermalProperties Compute(
        PhononMesh mesh,
        IEnumerable<double> temperatures,
        ThermalOptions? options = null
    )
    {
        double[] kelvin = [.. temperatures];
        foreach (double temperature in kelvin)
            Oscillator.RequireTemperature(temperature);
        options ??= new();
        var tally = new Tally(options, mesh.Dynamical.BandCount);
        foreach (var (start, modes) in mesh.Blocks())
            tally.Add(mesh.Points, start, modes);

        double perMole = Units.KilojoulePerMolePerEv / mesh.Grid.Count;
        double gas = 1000 * Units.BoltzmannEvPerKelvin * perMole;
        double zeroPoint = options.Classical ? 0 : tally.FrequencySum * Units.EvPerTerahertz / 2 * perMole;
        var (frequencies, weights) = tally.Spectrum.Finish();
        var points = new ThermalPoint[kelvin.Length];
        Workers.For(kelvin.Length, t =>
        {
            var (free, entropy, heat) =
                kelvin[t] > 0 ? Sum(frequencies, weights, Oscillator.Quanta(1, kelvin[t]), options.Classical) : default;
            points[t] = new(kelvin[t], zeroPoint + gas * kelvin[t] * free / 1000, gas * entropy, gas * heat);
        });
        return new(
            [.. points],
            zeroPoint,
            (long)mesh.Grid.Count * tally.BandCount,
            tally.Skipped,
            tally.Imaginary,
            options
        );
    }

    /// <summary>The properties at one of the temperatures, given in K.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That temperature was not computed.</exception>
    public ThermalPoint AtKelvin(double kelvin) =>
        Points[TemperatureLookup.IndexOf(kelvin, [.. Points.Select(point => point.Temperature)])];

    // In units of k_BT, k_B and k_B.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Free, double Entropy, double Heat) Sum(
        double[] frequencies,
        double[] weights,
        double quantaPerTerahertz,
        bool classical
    )
    {
        double free = 0;
        double energy = 0;
        double heat = 0;
        for (int i = 0; i < frequencies.Length; i++)
        {
            double x = frequencies[i] * quantaPerTerahertz;
            double w = weights[i];
            if (classical)
            {
                free = free + w * Math.Log(x);
                energy = energy + w;
                heat = heat + w;
            }
            else if (x < FrozenQuanta)
            {
                double n = Oscillator.Occupation(x);
                free -= w * Oscillator.LogOnePlus(n);
                energy += w * x * n;
                heat += w * x * x * n * (1 + n);
            }
        }

        return (free, classical ? energy - free : Math.Max(0, energy - free), Math.Max(0, heat));
    }

    private sealed class Tally
    {
        private const double HighestFrequency = 1e12;
        private readonly int[] bands;
        private readonly double cutoff;
        private readonly bool pretendReal;

        public Tally(ThermalOptions options, int bandCount)
        {
            bands = new int[bandCount];
            cutoff = Math.Max(options.Cutoff, Modes.ZeroFrequency);
            pretendReal = options.PretendReal;
            if (double.IsNaN(cutoff))
                throw new RefusalException("the cutoff frequency is not a number.", "give it in THz.");
            for (int band = 0; band < bandCount; band++)
                bands[band] = band;
            if (options.Bands.IsEmpty)
                return;
            bands = [.. options.Bands];
            if (bands.Distinct().Count(band => band >= 0 && band < bandCount) != bands.Length)
                throw new RefusalException(
                    $"a band index is repeated, or is not one of the crystal's {bandCount} bands.",
                    "name each band once."
                );
        }

        public SpectrumQuadrature Spectrum { get; } = new();

        public int BandCount => bands.Length;

        public double FrequencySum { get; private set; }

        public long Skipped { get; private set; }

        public long Imaginary { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(ReducedGrid points, int start, Modes modes)
        {
            for (int point = 0; point < modes.Count; point++)
            {
                var frequencies = modes.Frequencies(point);
                var weight = points.Weight(start + point);
                double sum = 0;
                foreach (int band in bands)
                {
                    double frequency = pretendReal ? Math.Abs(frequencies[band]) : frequencies[band];
                    if (frequencies[band] < -Modes.ZeroFrequency)
                        Imaginary += weight;
                    if (frequency > Modes.ZeroFrequency)
                        sum += frequency;
                    if (!(frequency < HighestFrequency))
                        throw new RefusalException(
                            "a frequency is absurdly high.",
                            "check the forces, masses and frequency factor."
                        );
                    if (frequency > cutoff)
                        Spectrum.Add(frequency, weight);
                    else
                        Skipped += weight;
                }

                FrequencySum += weight * sum;
            }
        }
    }
}

using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Volume;

namespace Phonoplan.Formats.Volume;

/// <summary>The tables of phonopy-qha, under its file names.</summary>
public static class QuasiHarmonicTables
{
    private const double RoomTemperature = 298;

    /// <summary>Each table's name and its writer. The last four hold the phonons' entropy and heat capacity
    /// alone, also when there are electronic free energies.</summary>
    /// <param name="result">The calculation.</param>
    /// <param name="thinning">The table of fitted curves takes every n-th temperature.</param>
    public static IEnumerable<(string Name, Action<Stream> Write)> Of(QuasiHarmonic result, int thinning = 10)
    {
        (string, Action<Stream>) Curve(string name, Func<QuasiHarmonicPoint, double> value) =>
            (
                name,
                TextOutput.Of(output =>
                {
                    foreach (var point in result.Points)
                        output.Line($"{point.Temperature, 20:F15} {value(point), 25:F15}");
                })
            );

        yield return Curve("volume-temperature.dat", point => point.State.Volume);
        yield return Curve("thermal_expansion.dat", point => point.Expansion);
        yield return Curve("gibbs-temperature.dat", point => point.State.Energy);
        yield return Curve("bulk_modulus-temperature.dat", point => point.State.BulkModulus);
        yield return Curve("Cp-temperature.dat", point => point.HeatCapacity);
        yield return Curve("gruneisen-temperature.dat", point => point.Gruneisen);
        yield return ("helmholtz-volume.dat", TextOutput.Of(output => WriteFreeEnergies(output, result)));
        yield return (
            "helmholtz-volume_fitted.dat",
            TextOutput.Of(output => WriteFittedCurves(output, result, thinning))
        );
        yield return Curve("Cp-temperature_polyfit.dat", point => point.HeatCapacityFromEntropy);
        yield return Curve("dsdv-temperature.dat", point => point.EntropySlope);
        yield return (
            "entropy-volume.dat",
            TextOutput.Of(output =>
                WritePolynomials(output, result, point => point.EntropyByVolume, phonons => phonons.Entropy)
            )
        );
        yield return (
            "Cv-volume.dat",
            TextOutput.Of(output =>
                WritePolynomials(output, result, point => point.HeatCapacityByVolume, phonons => phonons.HeatCapacity)
            )
        );
    }

    private static void WriteFreeEnergies(TextOutput output, QuasiHarmonic result)
    {
        foreach (var point in result.Points)
        {
            var (_, energy, modulus, slope, volume) = point.State;
            output.Line(
                $"# Temperature: {point.Temperature:F6}\n# Parameters: {energy:F6} {modulus / Units.GigapascalPerEvPerCubicAngstrom:F6} {slope:F6} {volume:F6}"
            );
            foreach (var (sample, free) in result.Samples.Zip(point.FreeEnergies))
                output.Line($"{sample.Volume, 20:F15} {free, 25:F15}");
            output.Line("\n");
        }
    }

    // Energies are measured from the Gibbs energy at room temperature, where the table reaches it.
    private static void WriteFittedCurves(TextOutput output, QuasiHarmonic result, int thinning)
    {
        double zero = result
            .Points.Zip(result.Points.Skip(1))
            .Where(pair => pair.First.Temperature < RoomTemperature && pair.Second.Temperature >= RoomTemperature)
            .Sum(pair =>
                double.Lerp(
                    pair.First.State.Energy,
                    pair.Second.State.Energy,
                    (RoomTemperature - pair.First.Temperature) / (pair.Second.Temperature - pair.First.Temperature)
                )
            );
        var shown = result.Points.Where((_, t) => t % thinning == 0).ToList();
        void Row(double volume, IEnumerable<double> energies)
        {
            output.Write($"{volume, 10:F5}");
            foreach (double energy in energies)
                output.Write($" {energy - zero, 10:F5}");
            output.Line();
        }

        output.Line("# Volume points");
        foreach (var (v, sample) in result.Samples.Index())
            Row(sample.Volume, shown.Select(point => point.FreeEnergies[v]));
        output.Line("\n# Fitted data");
        var (least, most) = (result.Samples.Min(sample => sample.Volume), result.Samples.Max(sample => sample.Volume));
        foreach (double volume in Enumerable.Range(0, 201).Select(i => double.Lerp(least, most, i / 200.0)))
            Row(volume, shown.Select(point => point.State.EnergyAt(volume)));
        output.Line("\n# Minimas");
        foreach (var point in shown)
            Row(point.State.Volume, [point.State.Energy]);
    }

    private static void WritePolynomials(
        TextOutput output,
        QuasiHarmonic result,
        Func<QuasiHarmonicPoint, ImmutableArray<double>> fit,
        Func<ThermalPoint, double> value
    )
    {
        foreach (var (t, point) in result.Points.Index().Skip(1))
        {
            output.Line(
                $"# temperature {point.Temperature, 20:F15}\n# {string.Join(' ', fit(point).Reverse().Select(TextOutput.Float))}"
            );
            foreach (var sample in result.Samples)
                output.Line($"{sample.Volume, 20:F15} {value(sample.Phonons[t]), 20:F15}");
            output.Line("\n");
        }
    }
}

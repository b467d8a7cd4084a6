using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Volume;

namespace Phonoplan.Formats.Volume;

/// <summary>The tables of phonopy-qha, under its file names.</summary>
public static class QuasiHarmonicTables
{
    private const double RoomTemperature = 298;
    private const int CurveIntervals = 200;

    /// <summary>Each table's name and its writer. The last four hold the phonons' entropy and heat capacity
    /// alone, also when there are electronic free energies.</summary>
    /// <param name="result">The calculation.</param>
    /// <param name="thinning">The table of fitted curves takes every n-th temperature.</param>
    public static IEnumerable<(string Name, Action<Stream> Write)> Of(QuasiHarmonic result, int thinning = 10)
    {
        (string, Action<Stream>) Table(string name, Action<TextOutput> write) => (name, TextOutput.Of(write));
        (string, Action<Stream>) Curve(string name, Func<QuasiHarmonicPoint, double> value) =>
            Table(name, output => WriteCurve(output, result, value));

        yield return Curve("volume-temperature.dat", point => point.State.Volume);
        yield return Curve("thermal_expansion.dat", point => point.Expansion);
        yield return Curve("gibbs-temperature.dat", point => point.State.Energy);
        yield return Curve("bulk_modulus-temperature.dat", point => point.State.BulkModulus);
        yield return Curve("Cp-temperature.dat", point => point.HeatCapacity);
        yield return Curve("gruneisen-temperature.dat", point => point.Gruneisen);
        yield return Table("helmholtz-volume.dat", output => WriteFreeEnergies(output, result));
        yield return Table("helmholtz-volume_fitted.dat", output => WriteFittedCurves(output, result, thinning));
        yield return Curve("Cp-temperature_polyfit.dat", point => point.HeatCapacityFromEntropy);
        yield return Curve("dsdv-temperature.dat", point => point.EntropySlope);
        yield return Table("entropy-volume.dat", output =>
            WritePolynomials(output, result, point => point.EntropyByVolume, phonons => phonons.Entropy)
        );
        yield return Table("Cv-volume.dat", output =>
            WritePolynomials(output, result, point => point.HeatCapacityByVolume, phonons => phonons.HeatCapacity)
        );
    }

    private static void WriteCurve(TextOutput output, QuasiHarmonic result, Func<QuasiHarmonicPoint, double> value)
    {
        foreach (var point in result.Points)
            output.Line($"{point.Temperature, 20:F15} {value(point), 25:F15}");
    }

    private static void WriteFreeEnergies(TextOutput output, QuasiHarmonic result)
    {
        foreach (var point in result.Points)
        {
            var (_, energy, modulus, slope, volume) = point.State;
            double modulusInEv = modulus / Units.GigapascalPerEvPerCubicAngstrom;
            output.Line($"# Temperature: {point.Temperature:F6}");
            output.Line($"# Parameters: {energy:F6} {modulusInEv:F6} {slope:F6} {volume:F6}");
            foreach (var (sample, free) in result.Samples.Zip(point.FreeEnergies))
                output.Line($"{sample.Volume, 20:F15} {free, 25:F15}");
            output.Line("\n");
        }
    }

    /// <summary>The Gibbs energy at room temperature; zero if the table does not reach it.</summary>
    private static double RoomEnergy(QuasiHarmonic result)
    {
        foreach (var (colder, warmer) in result.Points.Zip(result.Points.Skip(1)))
        {
            if (colder.Temperature >= RoomTemperature || warmer.Temperature < RoomTemperature)
                continue;
            double share = (RoomTemperature - colder.Temperature) / (warmer.Temperature - colder.Temperature);
            return double.Lerp(colder.State.Energy, warmer.State.Energy, share);
        }

        return 0;
    }

    private static void WriteFittedCurves(TextOutput output, QuasiHarmonic result, int thinning)
    {
        double zero = RoomEnergy(result);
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
        double least = result.Samples.Min(sample => sample.Volume);
        double most = result.Samples.Max(sample => sample.Volume);
        for (int i = 0; i <= CurveIntervals; i++)
        {
            double volume = double.Lerp(least, most, (double)i / CurveIntervals);
            Row(volume, shown.Select(point => point.State.EnergyAt(volume)));
        }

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
            output.Line($"# temperature {point.Temperature, 20:F15}");
            output.Line($"# {string.Join(' ', fit(point).Reverse().Select(TextOutput.Float))}");
            foreach (var sample in result.Samples)
                output.Line($"{sample.Volume, 20:F15} {value(sample.Phonons[t]), 20:F15}");
            output.Line("\n");
        }
    }
}

using Phonoplan.Anharmonic;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Conductivity;

/// <summary>phono3py's files of functions of frequency: gammas-…, deltas-…, spectral-… and jdos-….</summary>
public static class SpectrumFiles
{
    /// <summary>
    /// Writes two columns: the frequency, and the mean of some bands (counted from 0) at one of the temperatures.
    /// </summary>
    public static void Write(Stream stream, ModeSpectrum spectrum, int temperature, IReadOnlyList<int> bands) =>
        WriteColumns(stream, spectrum.Samples, spectrum.Mean(temperature, bands));

    /// <summary>Writes three columns: the frequency, class 1 and class 2.</summary>
    public static void Write(Stream stream, TwoPhononDos dos) =>
        WriteColumns(stream, dos.Samples, dos.Absorption, dos.Decay);

    /// <summary>The datasets of spectra of one point, each as [temperature, chosen band, sample].</summary>
    internal static Hdf5Output Datasets(
        ScatteringMesh mesh,
        GridPoint point,
        int[] bands,
        string samplesName,
        params (string Name, ModeSpectrum Spectrum)[] spectra
    )
    {
        var first = spectra[0].Spectrum;
        int temperatures = first.Conditions.Temperatures.Length;
        int samples = first.Samples.Length;
        var output = MeshFiles
            .Open(mesh.Reduced.Grid)
            .Add("grid_point", point.Number)
            .Add("band_index", bands)
            .Add("temperature", first.Conditions.Temperatures.ToArray())
            .Add(samplesName, first.Samples.ToArray())
            .Add("frequency", first.Frequencies.ToArray());
        foreach (var (name, spectrum) in spectra)
        {
            double[] Curve(int row) => spectrum.Curve(row / bands.Length, bands[row % bands.Length]).ToArray();
            double[] curves = KappaFile.Gather(temperatures * bands.Length, samples, Curve);
            output.Add(name, curves, temperatures, bands.Length, samples);
        }

        return output;
    }

    private static void WriteColumns(
        Stream stream,
        ImmutableArray<double> samples,
        params ImmutableArray<double>[] columns
    )
    {
        using var output = new TextOutput(stream);
        for (int s = 0; s < samples.Length; s++)
        {
            output.Write($"{samples[s], 15:F7}");
            foreach (var column in columns)
                output.Write($" {column[s], 20:e15}");
            output.Line();
        }
    }
}

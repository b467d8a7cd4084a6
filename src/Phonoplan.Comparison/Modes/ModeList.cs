using System.Numerics;
using System.Runtime.InteropServices;
using Phonoplan.Formats;
using Phonoplan.Numerics;

namespace Phonoplan.Comparing;

/// <summary>Splits the quantities of a file by q-point.</summary>
internal static class ModeList
{
    public static bool IsIn(Quantities file) =>
        file.Find(QuantityNames.QPoint) is { Values.Length: >= 3 }
        && file.Find(QuantityNames.Frequency) is { Values.Length: > 0 };

    /// <summary>Takes the modes out of a file.</summary>
    public static ModePoint[] Take(Quantities file)
    {
        int count = file.Numbers[QuantityNames.QPoint].Values.Length / 3;
        int n = Math.Max(1, file.Numbers[QuantityNames.Frequency].Values.Length / count);

        double[][] Split(string name, long each)
        {
            if (file.Take(name) is not { } block)
                return [.. Enumerable.Repeat<double[]>([], count)];
            if (block.Values.Length != count * each)
                throw new InputException(
                    file.Path,
                    0,
                    $"{name} holds {block.Values.Length} numbers, which does not suit {count} q-points of {n} modes.",
                    "check that the file is complete."
                );
            return [.. block.Values.Chunk((int)each)];
        }

        var positions = Split(QuantityNames.QPoint, 3);
        var frequencies = Split(QuantityNames.Frequency, n);
        var weights = Split(QuantityNames.Weight, 1);
        var vectors = Split(QuantityNames.Eigenvector, 2L * n * n);
        var matrices = Split(QuantityNames.Matrix, 2L * n * n);

        var points = new ModePoint[count];
        for (int i = 0; i < count; i++)
        {
            int[] bands = AscendingOrder(frequencies[i]);
            points[i] = new(
                i,
                Vec3.From(positions[i]),
                bands,
                InOrder(frequencies[i], bands),
                AsComplex(InOrder(vectors[i], bands)),
                AsComplex(matrices[i]),
                weights[i]
            );
        }

        return points;
    }

    // A file that follows bands through crossings is not sorted. A NaN stays where the user will look for it.
    private static int[] AscendingOrder(double[] frequencies)
    {
        var bands = Enumerable.Range(0, frequencies.Length);
        return frequencies.Any(double.IsNaN) ? [.. bands] : [.. bands.OrderBy(band => frequencies[band])];
    }

    private static double[] InOrder(double[] values, int[] bands)
    {
        int size = values.Length / bands.Length;
        return [.. bands.SelectMany(band => new ArraySegment<double>(values, band * size, size))];
    }

    private static Complex[] AsComplex(double[] values) => MemoryMarshal.Cast<double, Complex>(values).ToArray();
}

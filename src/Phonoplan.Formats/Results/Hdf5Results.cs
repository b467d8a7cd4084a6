using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Results;

/// <summary>Reads band.hdf5, gruneisen.hdf5 and kappa-m*.hdf5.</summary>
internal static class Hdf5Results
{
    private static readonly string[] Voigt = ["xx", "yy", "zz", "yz", "xz", "xy"];

    public static bool IsHdf5(string path)
    {
        using var stream = InputFile.Open(path);
        Span<byte> start = stackalloc byte[4];
        return stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length
            && start is [0x89, (byte)'H', (byte)'D', (byte)'F'];
    }

    public static SavedResult Read(string path)
    {
        using var file = new Hdf5Input(path);
        if (file.Has("kappa"))
        {
            double[] kelvin = file.Reals("temperature");
            return new(
                ResultKind.Conductivity,
                new("temperature", [.. kelvin]),
                Column.Split(Sized(file, "kappa", 6L * kelvin.Length), 6, column => $"kappa_{Voigt[column]}")
            );
        }

        if (file.Has("distance") && file.Has("path"))
            return Bands(file);
        if (!file.Has("gruneisen"))
            throw SavedResult.Unknown(path);
        if (file.Shape("frequency") is not [var points, var bands])
            throw Misfit(file, "frequency");
        double[] frequencies = Sized(file, "frequency", (long)points * bands);
        return SavedResult.OnMesh(frequencies, Gruneisen(file, frequencies, Vectors(file, "qpoint", points)));
    }

    private static double[] Gruneisen(Hdf5Input file, double[] frequencies, Vec3[] qPoints) =>
        SavedResult.WithoutTranslations(Sized(file, "gruneisen", frequencies.Length), frequencies, qPoints);

    private static Vec3[] Vectors(Hdf5Input file, string name, long count) =>
        [.. Sized(file, name, 3 * count).Chunk(3).Select(triple => Vec3.From(triple))];

    private static double[] Sized(Hdf5Input file, string name, long count) =>
        file.Reals(name, allowNonFinite: name is "gruneisen") is var values && values.Length == count && count > 0
            ? values
            : throw Misfit(file, name);

    private static InputException Misfit(Hdf5Input file, string name) =>
        file.Refuse($"the size of the dataset '{name}' does not fit the others.", "write the file again.");

    // Segments are padded to the length of the longest.
    private static SavedResult Bands(Hdf5Input file)
    {
        if (file.Shape("frequency") is not [var count, var longest, var bands])
            throw Misfit(file, "frequency");
        long points = (long)count * longest;
        var (frequencies, distances, path) = (
            Sized(file, "frequency", points * bands),
            Sized(file, "distance", points),
            Vectors(file, "path", points)
        );
        var (kind, values) = file.Has("gruneisen")
            ? (ResultKind.GruneisenBands, Gruneisen(file, frequencies, path))
            : (ResultKind.Bands, frequencies);
        int[] lengths = file.Has("segment_nqpoint")
            ? file.Integers("segment_nqpoint")
            : [.. Enumerable.Repeat(longest, count)];
        if (lengths.Length != count || lengths.Any(length => length < 1 || length > longest))
            throw Misfit(file, "segment_nqpoint");
        string[] labels =
            file.Has("label") && file.Shape("label") is [var pairs, 2] && pairs == count
                ? file.Texts("label")
                : [.. Enumerable.Repeat("", 2 * count)];

        var (segments, rows) = (new List<SavedSegment>(), new List<int>());
        foreach (var (index, length) in lengths.Index())
        {
            rows.AddRange(Enumerable.Range(index * longest, length));
            segments.Add(
                new(
                    (rows.Count - length)..rows.Count,
                    path[rows[^length]],
                    path[rows[^1]],
                    labels[2 * index],
                    labels[2 * index + 1]
                )
            );
        }

        double[] table = [.. rows.SelectMany(row => values[(row * bands)..((row + 1) * bands)])];
        return SavedResult.AlongPath(kind, [.. rows.Select(row => distances[row])], table, [.. segments]);
    }
}

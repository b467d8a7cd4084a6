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
        return stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start is [0x89, (byte)'H', (byte)'D', (byte)'F'];
    }

    public static SavedResult Read(string path)
    {
        using var file = new Hdf5Input(path);
        if (file.Has("kappa"))
        {
            double[] kelvin = file.Reals("temperature");
            return new(ResultKind.Conductivity, new("temperature", [.. kelvin]), Column.Split(Sized(file, "kappa", 6L * kelvin.Length), 6, column => $"kappa_{Voigt[column]}"));
        }

        if (file.Has("distance") && file.Has("path")) return Bands(file);
        if (!file.Has("gruneisen")) throw SavedResult.Unknown(path);
        double[] frequencies = file.Reals("frequency");
        return new(ResultKind.GruneisenMesh, new("frequency", [.. frequencies]), [new("gruneisen", [.. Sized(file, "gruneisen", frequencies.Length)])]);
    }

    private static double[] Sized(Hdf5Input file, string name, long count) =>
        file.Reals(name, allowNonFinite: name is "gruneisen") is var values && values.Length == count && count > 0 ? values : throw Misfit(file, name);

    private static InputException Misfit(Hdf5Input file, string name) => file.Refuse($"the size of the dataset '{name}' does not fit the others.", "write the file again.");

    // Segments are padded to the length of the longest.
    private static SavedResult Bands(Hdf5Input file)
    {
        var (kind, key) = file.Has("gruneisen") ? (ResultKind.GruneisenBands, "gruneisen") : (ResultKind.Bands, "frequency");
        if (file.Shape(key) is not [var count, var longest, var bands]) throw Misfit(file, key);
        long points = (long)count * longest;
        double[] values = Sized(file, key, points * bands), distances = Sized(file, "distance", points), path = Sized(file, "path", 3 * points);
        int[] lengths = file.Has("segment_nqpoint") ? file.Integers("segment_nqpoint") : [.. Enumerable.Repeat(longest, count)];
        if (lengths.Length != count || lengths.Any(length => length < 1 || length > longest)) throw Misfit(file, "segment_nqpoint");
        string[] labels = file.Has("label") && file.Shape("label") is [var pairs, 2] && pairs == count ? file.Texts("label") : [.. Enumerable.Repeat("", 2 * count)];

        var (segments, rows) = (new List<SavedSegment>(), new List<int>());
        foreach (var (index, length) in lengths.Index())
        {
            rows.AddRange(Enumerable.Range(index * longest, length));
            segments.Add(new((rows.Count - length)..rows.Count, Q(rows[^length]), Q(rows[^1]), labels[2 * index], labels[2 * index + 1]));
        }

        var curves = Column.Split([.. rows.SelectMany(row => values[(row * bands)..((row + 1) * bands)])], bands, SavedResult.BandName);
        return new(kind, new("distance", [.. rows.Select(row => distances[row])]), curves) { Segments = [.. segments] };

        Vec3 Q(int row) => Vec3.From(path.AsSpan(3 * row, 3));
    }
}

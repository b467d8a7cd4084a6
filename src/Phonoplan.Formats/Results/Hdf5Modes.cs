using System.Numerics;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Results;

/// <summary>Reads the modes of an HDF5 file: a band path, a mesh or a list of q-points.</summary>
internal static class Hdf5Modes
{
    public static bool AreIn(Hdf5Input file) => IsPath(file) || (file.Has("qpoint") && file.Has("frequency"));

    public static bool IsPath(Hdf5Input file) => file.Has("distance") && file.Has("path");

    /// <param name="file">The file.</param>
    /// <param name="withVectors">Whether to read eigenvectors and velocities, which are most of a file.</param>
    public static SavedModes Read(Hdf5Input file, bool withVectors)
    {
        bool isPath = IsPath(file);
        int[] shape = file.Shape("frequency");
        if (shape.Length != (isPath ? 3 : 2))
            throw Misfit(file, "frequency");
        double[] frequencies = Sized(file, "frequency", shape.Aggregate(1L, (size, extent) => size * extent));
        int modes = frequencies.Length;
        int bands = shape[^1];
        int stored = modes / bands;

        // The segments of a path are padded to the length of the longest. Only the rows listed here hold points.
        int[] lengths = isPath ? SegmentLengths(file, count: shape[0], longest: shape[1]) : [stored];
        int[] rows = [.. lengths.SelectMany((length, segment) => Enumerable.Range(segment * shape[1], length))];
        T[] Unpadded<T>(T[] table) => rows.Length == stored ? table : Pick(table, rows, table.Length / stored);

        ImmutableArray<Vec3> qPoints = [.. Unpadded(Vectors(file, isPath ? "path" : "qpoint", stored))];
        var segments = isPath ? Segments(file, lengths, qPoints) : [];
        bool hasEigenvectors = withVectors && file.Has("eigenvector");
        bool hasVelocities = withVectors && file.Has("group_velocity");
        return new(qPoints, Unpadded(frequencies))
        {
            Segments = segments,
            Distances = isPath ? SavedModes.RunOn(Unpadded(Sized(file, "distance", stored)), segments) : [],
            Weights = file.Has("weight") ? [.. Sized(file, "weight", stored).Select(weight => (int)weight)] : [],
            EigenvectorTable = hasEigenvectors ? Unpadded(Eigenvectors(file, shape, modes)) : null,
            VelocityTable = hasVelocities ? Unpadded(Vectors(file, "group_velocity", modes)) : null,
            GruneisenTable = file.Has("gruneisen") ? Unpadded(Sized(file, "gruneisen", modes)) : null,
        };
    }

    /// <summary>A dataset that must hold so many values, and at least one.</summary>
    public static double[] Sized(Hdf5Input file, string name, long count)
    {
        double[] values = file.Reals(name, allowNonFinite: name is "gruneisen");
        if (values.Length != count || count == 0)
            throw Misfit(file, name);
        return values;
    }

    private static InputException Misfit(Hdf5Input file, string name) =>
        file.Refuse($"the size of the dataset '{name}' does not fit the others.", "write the file again.");

    private static Vec3[] Vectors(Hdf5Input file, string name, long count) =>
        [.. Sized(file, name, 3 * count).Chunk(3).Select(triple => Vec3.From(triple))];

    private static T[] Pick<T>(T[] table, int[] rows, int width)
    {
        var picked = new T[rows.Length * width];
        foreach (var (place, row) in rows.Index())
            Array.Copy(table, row * width, picked, place * width, width);
        return picked;
    }

    // In the file, each point has a matrix whose columns are the modes. Here they become its rows.
    private static Complex[] Eigenvectors(Hdf5Input file, int[] frequencyShape, int modes)
    {
        int bands = frequencyShape[^1];
        if (!file.Shape("eigenvector").SequenceEqual([.. frequencyShape, bands]))
            throw Misfit(file, "eigenvector");
        Limits.RequireDoubles(2.0 * modes * bands, $"the eigenvectors in {file.Path}", "use a smaller file.");
        Complex[] table = file.Complexes("eigenvector");
        if (!Array.TrueForAll(table, Complex.IsFinite))
            throw file.Refuse("the dataset 'eigenvector' holds NaN or infinity.", "write the file again.");
        for (int start = 0; start < table.Length; start += bands * bands)
            Transpose(table.AsSpan(start, bands * bands), bands);
        return table;
    }

    private static void Transpose(Span<Complex> matrix, int size)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
                (matrix[i * size + j], matrix[j * size + i]) = (matrix[j * size + i], matrix[i * size + j]);
        }
    }

    private static int[] SegmentLengths(Hdf5Input file, int count, int longest)
    {
        if (!file.Has("segment_nqpoint"))
            return [.. Enumerable.Repeat(longest, count)];
        int[] lengths = file.Integers("segment_nqpoint");
        if (lengths.Length != count || lengths.Any(length => length < 1 || length > longest))
            throw Misfit(file, "segment_nqpoint");
        return lengths;
    }

    private static ImmutableArray<SavedSegment> Segments(Hdf5Input file, int[] lengths, ImmutableArray<Vec3> qPoints)
    {
        bool hasLabels = file.Has("label") && file.Shape("label").SequenceEqual([lengths.Length, 2]);
        string[] labels = hasLabels ? file.Texts("label") : [.. Enumerable.Repeat("", 2 * lengths.Length)];
        var segments = new List<SavedSegment>();
        int first = 0;
        foreach (var (index, length) in lengths.Index())
        {
            int end = first + length;
            segments.Add(new(first..end, qPoints[first], qPoints[end - 1], labels[2 * index], labels[2 * index + 1]));
            first = end;
        }

        return [.. segments];
    }
}

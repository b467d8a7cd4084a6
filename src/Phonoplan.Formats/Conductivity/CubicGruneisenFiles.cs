using Phonoplan.Anharmonic;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Conductivity;

/// <summary>phono3py's gruneisen.hdf5 and gruneisen.yaml.</summary>
public static class CubicGruneisenFiles
{
    /// <summary>Writes gruneisen.hdf5, from the tensors at each irreducible point of a grid.</summary>
    public static void WriteMesh(Stream stream, ReducedGrid grid, IReadOnlyList<GruneisenTensors> points)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(points.Count, grid.Count);
        int count = points.Count;
        int bands = points[0].Frequencies.Length;
        double[] means = [.. points.SelectMany(point => point.Tensors.Select(tensor => tensor.Trace / 3))];
        double[] tensors = KappaFile.Gather(count * bands, 9, mode =>
            points[mode / bands].Tensors[mode % bands].ToArray()
        );
        MeshFiles
            .Open(grid.Grid)
            .Add("gruneisen", means, count, bands)
            .Add("gruneisen_tensor", tensors, count, bands, 3, 3)
            .Add("frequency", KappaFile.Gather(count, bands, p => [.. points[p].Frequencies]), count, bands)
            .Add("qpoint", KappaFile.Gather(count, 3, p => points[p].Q.ToArray()), count, 3)
            .Add("weight", Enumerable.Range(0, count).Select(grid.Weight).ToArray())
            .Write(stream);
    }

    /// <summary>Writes gruneisen.yaml for a list of q-points.</summary>
    public static void WritePoints(Stream stream, IReadOnlyList<GruneisenTensors> points)
    {
        using var output = new TextOutput(stream);
        output.Line($"nqpoint: {points.Count}\nphonon:");
        foreach (var point in points)
            WritePoint(output, "", point, distance: null);
    }

    /// <summary>
    /// Writes gruneisen.yaml for the segments of a band path, with each point's distance along it in 1/Å.
    /// </summary>
    public static void WritePath(
        Stream stream,
        IEnumerable<IReadOnlyList<(double Distance, GruneisenTensors Point)>> segments
    )
    {
        using var output = new TextOutput(stream);
        output.Line("path:");
        foreach (var segment in segments)
        {
            output.Line($"- nqpoint: {segment.Count}\n  phonon:");
            foreach (var (distance, point) in segment)
                WritePoint(output, "  ", point, distance);
        }
    }

    private static void WritePoint(TextOutput output, string indent, GruneisenTensors point, double? distance)
    {
        output.Line($"{indent}- q-position: {point.Q, 10:[F7]}");
        if (distance is { } along)
            output.Line($"{indent}  distance: {along, 10:F7}");
        output.Line($"{indent}  band:");
        for (int band = 0; band < point.Frequencies.Length; band++)
        {
            output.Line($"{indent}  - # {band + 1}\n{indent}    frequency: {point.Frequencies[band], 15:F10}");
            output.Line(
                $"{indent}    gruneisen: {point.Tensors[band].Trace / 3, 15:F10}\n{indent}    gruneisen_tensor:"
            );
            output.Rows($"{indent}    ", point.Tensors[band], 10, "[F7]");
        }
    }
}

using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Phonopy;

/// <summary>What the band, mesh and q-point files share. <c>length</c> is Å in the calculator's unit.</summary>
internal static class ModeTables
{
    public static void WriteCell(TextOutput output, Crystal primitive, double length, string key = "phonon")
    {
        CellYaml.WriteReciprocal(output, primitive.Lattice, length);
        output.Line($"natom: {primitive.Count}");
        CellYaml.Write(output, primitive, length);
        output.Line($"\n{key}:");
    }

    public static void WritePosition(TextOutput output, Modes modes, int point) =>
        output.Line($"- q-position: {modes.QPoints[point], 12:[F7]}");

    public static void WriteBands(TextOutput output, Modes modes, int point, double length)
    {
        output.Line("  band:");
        for (int band = 0; band < modes.BandCount; band++)
        {
            output.Line($"  - # {band + 1}\n    frequency: {modes.Frequencies(point)[band], 15:F10}");
            if (modes.HasVelocities)
                output.Line($"    group_velocity: {modes.Velocities(point)[band] / length, 13:[F7]}");
            if (!modes.HasEigenvectors)
                continue;
            output.Line("    eigenvector:");
            var vector = modes.Eigenvector(point, band);
            for (int i = 0; i < vector.Length; i++)
            {
                if (i % 3 == 0)
                    output.Line($"    - # atom {i / 3 + 1}");
                output.Line($"      - [ {vector[i].Real, 17:F14}, {vector[i].Imaginary, 17:F14} ]");
            }
        }

        output.Line();
    }

    /// <summary>Adds the frequencies, and the eigenvectors and velocities if there are any.</summary>
    /// <param name="file">The file.</param>
    /// <param name="runs">Runs of points, each with the row at which it starts. Rows that none fills stay zero.</param>
    /// <param name="shape">How the rows are arranged.</param>
    /// <param name="length">Å in the calculator's unit.</param>
    public static void Add(Hdf5Output file, IReadOnlyList<(int Row, Modes Modes)> runs, int[] shape, double length)
    {
        var first = runs[0].Modes;
        int rows = shape.Aggregate((count, extent) => count * extent);
        int n = first.BandCount;
        var frequencies = new double[rows * n];
        var velocities = new double[first.HasVelocities ? 3 * rows * n : 0];
        double vectorDoubles = first.HasEigenvectors ? 2.0 * rows * n * n : 0;
        const string Fix = "write YAML, which is streamed.";
        var vectors = new Complex[Limits.RequireDoubles(vectorDoubles, "the eigenvectors", Fix) / 2];
        foreach (var (start, modes) in runs)
        {
            modes.AllFrequencies.CopyTo(frequencies.AsSpan(start * n));
            for (int point = 0; point < modes.Count; point++)
            {
                int row = start + point;
                for (int band = 0; band < n; band++)
                {
                    if (first.HasVelocities)
                        (modes.Velocities(point)[band] / length).ToArray().CopyTo(velocities, 3 * (row * n + band));
                    if (!first.HasEigenvectors)
                        continue;

                    // Modes are columns.
                    var vector = modes.Eigenvector(point, band);
                    for (int i = 0; i < n; i++)
                        vectors[(row * n + i) * n + band] = vector[i];
                }
            }
        }

        file.Add("frequency", frequencies, [.. shape, n]);
        if (first.HasEigenvectors)
            file.Add("eigenvector", vectors, [.. shape, n, n]);
        if (first.HasVelocities)
            file.Add("group_velocity", velocities, [.. shape, n, 3]);
    }

    public static double[] Positions(Modes modes) => [.. modes.QPoints.SelectMany(q => q.ToArray())];
}

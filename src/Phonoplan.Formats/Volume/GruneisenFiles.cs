using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Volume;

namespace Phonoplan.Formats.Volume;

/// <summary>Writes the files of phonopy-gruneisen. Lengths are in the calculator's unit, by default Å.</summary>
public static class GruneisenFiles
{
    /// <summary>Writes gruneisen_mesh.yaml.</summary>
    public static void WriteMesh(Stream stream, GruneisenMesh mesh, Crystal primitive, CalculatorUnits? units = null)
    {
        using var output = new TextOutput(stream);
        output.Line($"mesh: {mesh.Points.Grid.Divisions, 5:[]}\nnqpoint: {mesh.Points.Count}");
        ModeTables.WriteCell(output, primitive, units?.Length ?? 1);
        for (int point = 0; point < mesh.Points.Count; point++)
        {
            ModeTables.WritePosition(output, mesh.Values.Modes, point);
            output.Line($"  multiplicity: {mesh.Points.Weight(point)}");
            WriteBands(output, mesh.Values, point, "  ");
        }
    }

    /// <summary>Writes gruneisen_mesh.hdf5 to a seekable stream.</summary>
    public static void WriteMeshHdf5(Stream stream, GruneisenMesh mesh)
    {
        var modes = mesh.Values.Modes;
        var (a, b, c) = mesh.Points.Grid.Divisions;
        new Hdf5Output()
            .Add("mesh", new[] { a, b, c })
            .Add("qpoint", ModeTables.Positions(modes), modes.Count, 3)
            .Add("weight", Enumerable.Range(0, modes.Count).Select(mesh.Points.Weight).ToArray())
            .Add("frequency", modes.AllFrequencies.ToArray(), modes.Count, modes.BandCount)
            .Add("gruneisen", mesh.Values.AllParameters.ToArray(), modes.Count, modes.BandCount)
            .Write(stream);
    }

    /// <summary>Writes gruneisen_band.yaml. Its distances start again from zero on each segment.</summary>
    public static void WriteBands(Stream stream, GruneisenBands bands, Crystal primitive, CalculatorUnits? units = null)
    {
        using var output = new TextOutput(stream);
        double length = units?.Length ?? 1;
        BandFile.WriteSegments(output, bands.Bands);
        ModeTables.WriteCell(output, primitive, length, key: "path");
        foreach (var ((_, distances, modes), values) in bands.Bands.Panels.Zip(bands.Panels))
        {
            output.Line($"- nqpoint: {modes.Count}\n  phonon:");
            for (int point = 0; point < modes.Count; point++)
            {
                output.Line($"  - q-position: {modes.QPoints[point], 12:[F7]}");
                output.Line($"    distance: {(distances[point] - distances[0]) * length, 10:F7}");
                WriteBands(output, values, point, "    ");
            }
        }
    }

    private static void WriteBands(TextOutput output, GruneisenModes values, int point, string indent)
    {
        output.Line($"{indent}band:");
        for (int band = 0; band < values.Modes.BandCount; band++)
        {
            output.Line($"{indent}- # {band + 1}");
            output.Line($"{indent}  gruneisen: {values.Parameters(point)[band], 15:F10}");
            output.Line($"{indent}  frequency: {values.Modes.Frequencies(point)[band], 15:F10}");
        }

        output.Line();
    }
}

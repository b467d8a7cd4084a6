using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Phonopy;

/// <summary>
/// Writes the modes at the irreducible points of a mesh. Lengths are in the calculator's unit, by default Å.
/// </summary>
public static class MeshFile
{
    /// <summary>Writes mesh.yaml, block by block, so that a streamed mesh is never held whole.</summary>
    public static void Write(Stream stream, PhononMesh mesh, CalculatorUnits? units = null)
    {
        using var output = new TextOutput(stream);
        var primitive = mesh.Dynamical.Primitive;
        double length = units?.Length ?? 1;
        output.Line($"mesh: {mesh.Grid.Divisions, 5:[]}\nnqpoint: {mesh.Points.Count}");
        ModeTables.WriteCell(output, primitive, length);
        foreach (var (start, modes) in mesh.Blocks())
        {
            for (int point = 0; point < modes.Count; point++)
            {
                ModeTables.WritePosition(output, modes, point);
                double distance = (modes.QPoints[point] * primitive.Lattice.Reciprocal).Length * length;
                output.Line($"  distance_from_gamma: {distance, 12:F9}\n  weight: {mesh.Points.Weight(start + point)}");
                ModeTables.WriteBands(output, modes, point, length);
            }
        }
    }

    /// <summary>Writes mesh.hdf5 to a seekable stream.</summary>
    public static void WriteHdf5(Stream stream, PhononMesh mesh, CalculatorUnits? units = null)
    {
        var modes = mesh.Modes;
        var (a, b, c) = mesh.Grid.Divisions;
        var file = new Hdf5Output()
            .Add("mesh", new[] { a, b, c })
            .Add("qpoint", ModeTables.Positions(modes), modes.Count, 3)
            .Add("weight", Enumerable.Range(0, modes.Count).Select(mesh.Points.Weight).ToArray());
        ModeTables.Add(file, [(0, modes)], [modes.Count], units?.Length ?? 1);
        file.Write(stream);
    }
}

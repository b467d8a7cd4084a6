using Phonoplan.Formats.Text;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>
/// Inputs of pw.x for single frames. <see cref="FrameFiles"/> reads the XML file that it leaves.
/// </summary>
public static class EspressoFiles
{
    /// <summary>Writes a header of namelists and cards as it is, and then the cell and positions in Å.</summary>
    public static void WriteInput(Stream stream, string header, Geometry frame)
    {
        using var output = new TextOutput(stream);
        if (header.Length > 0)
            output.Line(header.TrimEnd('\n'));
        if (frame.Lattice?.Vectors is var (a, b, c))
            output.Line($"CELL_PARAMETERS angstrom\n{a, 18:F12}\n{b, 18:F12}\n{c, 18:F12}");
        output.Line("ATOMIC_POSITIONS angstrom");
        foreach (var atom in frame.Atoms)
            output.Line($"{atom.Label, -3} {atom.Position, 18:F12}");
    }
}

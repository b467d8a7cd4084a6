using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>Modes for viewers. Each file lists all 3N vectors M^(−1/2) e, with masses in electron masses.</summary>
public static class ViewerFiles
{
    /// <summary>An animated XSF file for XCrySDen, with a step for each mode.</summary>
    public static void WriteAxsf(Stream stream, NormalModes modes)
    {
        using var output = new TextOutput(stream);
        var geometry = modes.Geometry;
        output.Line($"ANIMSTEPS {modes.Count}");
        if (geometry.Lattice?.Vectors is var (a, b, c))
            output.Line($"CRYSTAL\nPRIMVEC\n{a, 16:F10}\n{b, 16:F10}\n{c, 16:F10}");
        for (int s = 0; s < modes.Count; s++)
        {
            output.Line(geometry.Lattice is null ? $"ATOMS {s + 1}" : $"PRIMCOORD {s + 1}\n{geometry.Count} 1");
            foreach (var (atom, motion) in geometry.Atoms.Zip(Motions(modes, s)))
                output.Line($"{atom.Element.Symbol, -2} {atom.Position, 16:F10} {motion, 16:F12}");
        }
    }

    /// <summary>
    /// A file for VMD's normal mode wizard. The scale of a mode is one over its wavenumber in cm⁻¹, or 1 if that is
    /// zero.
    /// </summary>
    public static void WriteNmd(Stream stream, NormalModes modes)
    {
        using var output = new TextOutput(stream);
        output.Line("title modes");
        output.Line("names " + string.Join(' ', modes.Geometry.Atoms.Select(atom => atom.Element.Symbol)));
        output.Write("coordinates");
        foreach (var position in modes.Geometry.Positions)
            output.Write($" {position:F10}");
        for (int s = 0; s < modes.Count; s++)
        {
            double wavenumber = modes.Frequencies[s] * Units.WavenumberPerTerahertz;
            double scale = wavenumber == 0 ? 1 : 1 / wavenumber;
            output.Write($"\nmode {s + 1} {scale:F12}");
            foreach (var motion in Motions(modes, s))
                output.Write($" {motion:F12}");
        }

        output.Line();
    }

    /// <summary>A Molden file, with positions in bohr.</summary>
    public static void WriteMolden(Stream stream, NormalModes modes)
    {
        using var output = new TextOutput(stream);
        output.Line("[Molden Format]\n[FREQ]");
        foreach (double frequency in modes.Frequencies)
            output.Line($"{frequency * Units.WavenumberPerTerahertz, 16:F8}");
        output.Line("[FR-COORD]");
        foreach (var atom in modes.Geometry.Atoms)
            output.Line($"{atom.Element.Symbol, -2} {atom.Position / Atomic.Length, 16:F10}");
        output.Line("[FR-NORM-COORD]");
        for (int s = 0; s < modes.Count; s++)
        {
            output.Line($"vibration {s + 1}");
            foreach (var motion in Motions(modes, s))
                output.Line($"{motion, 16:F12}");
        }
    }

    private static IEnumerable<Vec3> Motions(NormalModes modes, int mode) =>
        modes.Direction(mode).Chunk(3).Select(v => Math.Sqrt(Atomic.Mass) * Vec3.From(v));
}

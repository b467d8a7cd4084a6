using System.Globalization;
using Phonoplan.Formats.Text;
using Phonoplan.Vibrations;

namespace Phonoplan.Formats.Vibrations;

/// <summary>Inputs of Qbox. <see cref="FrameFiles"/> reads its outputs.</summary>
public static class QboxFiles
{
    /// <summary>
    /// Writes, for each frame, the commands that move the atoms and set the cell, and then <paramref name="command"/>.
    /// </summary>
    /// <remarks>
    /// An atom's name is its symbol and its number, padded with zeros to the width of the number of atoms.
    /// </remarks>
    public static void WriteInput(Stream stream, IEnumerable<Geometry> frames, string command)
    {
        using var output = new TextOutput(stream);
        foreach (var frame in frames)
        {
            string digits = $"D{frame.Count.ToString(CultureInfo.InvariantCulture).Length}";
            foreach (var (i, atom) in frame.Atoms.Index())
            {
                string name = atom.Element.Symbol + (i + 1).ToString(digits, CultureInfo.InvariantCulture);
                output.Line($"move {name} to {atom.Position / Atomic.Length, 14:F8}");
            }
            if (frame.Lattice?.Vectors is var (a, b, c))
                output.Line($"set cell {a / Atomic.Length:F8}  {b / Atomic.Length:F8}  {c / Atomic.Length:F8}");
            output.Line(command);
        }
    }
}

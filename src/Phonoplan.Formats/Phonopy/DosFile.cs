using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Phonopy;

/// <summary>total_dos.dat and projected_dos.dat: the frequency, then a column for each curve.</summary>
public static class DosFile
{
    /// <summary>Writes either file.</summary>
    public static void Write(Stream stream, DensityOfStates dos)
    {
        using var output = new TextOutput(stream);
        if (dos.Width is { } width)
            output.Line($"# Sigma = {width:F6}{(dos.Method == DosMethod.Cauchy ? " (Cauchy)" : "")}");
        else
            output.Line("# Tetrahedron method");
        foreach (var (i, frequency) in dos.Frequencies.Index())
        {
            output.Write($"{frequency, 20:F10}");
            for (int curve = 0; curve < dos.CurveCount; curve++)
                output.Write($" {dos.Curve(curve)[i], 19:F10}");
            output.Line();
        }
    }
}

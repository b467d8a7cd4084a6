using System.Numerics;
using Phonoplan.Formats.Text;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Symmetry;

/// <summary>phonopy's irreps.yaml.</summary>
public static class IrrepsFile
{
    // A character smaller than this is printed as 0.
    private const double Vanishing = 5e-4;

    /// <summary>
    /// Writes the characters, each as its size and its phase in degrees, and on request the matrices themselves.
    /// </summary>
    public static void Write(Stream stream, Irreps irreps, bool withMatrices = false)
    {
        using var output = new TextOutput(stream);
        output.Line(
            $"q-position: {irreps.Q, 12:[F7]}\npoint_group: '{irreps.PointGroup.Symbol}'\ntransformation_matrix:"
        );
        output.Rows("", irreps.ConventionalMatrix.Inverse(), 10, "[F7]");
        output.Line("rotations:");
        foreach (var (n, rotation) in irreps.ConventionalRotations.Index())
        {
            output.Line("- matrix:");
            output.Rows("  ", rotation, 2, "[F0]");
            if (!irreps.ClassNames.IsEmpty)
                output.Line($"  symbol: {irreps.ClassNames[n]}");
            output.Line($"  primitive_translation: {irreps.Operations[n].Translation, 10:[F7]}");
        }

        output.Line("normal_modes:");
        foreach (var set in irreps.Sets)
        {
            string bands = string.Join(", ", Enumerable.Range(set.FirstBand + 1, set.Dimension));
            output.Line($"- band_indices: [ {bands} ]\n  frequency: {set.Frequency:F10}");
            if (!irreps.ClassNames.IsEmpty)
                output.Line($"  ir_label: {set.Label ?? "None"}");
            if (set.Content.Length > 1)
                output.Line($"  ir_content: [ {string.Join(", ", set.Content)} ]");
            var characters = set
                .Characters.Select(Polar)
                .Select(c => FormattableString.Invariant($"[ {c.Size, 2:0.###}, {c.Degrees, 5:F1} ]"));
            output.Line($"  characters: [ {string.Join(", ", characters)} ]");
        }

        if (withMatrices)
            WriteMatrices(output, irreps);
    }

    /// <summary>A table of the sets of modes, for reading.</summary>
    internal static void Show(TextOutput output, Irreps irreps, bool withMatrices)
    {
        output.Write($"Irreducible representations at q = {irreps.Q.ToString()}: ");
        output.Line($"point group {irreps.PointGroup}, at q {irreps.LittlePointGroup}");

        // At Γ characters are real and the same throughout a class.
        bool isGamma = !irreps.ClassNames.IsEmpty;
        int[] columns =
        [
            .. Enumerable
                .Range(0, irreps.Operations.Length)
                .DistinctBy(n => isGamma ? irreps.ClassNames.IndexOf(irreps.ClassNames[n]) : n),
        ];
        output.Write("  bands  frequency");
        foreach (int n in isGamma ? columns : [])
            output.Write($"{irreps.ClassNames[n], 6}");
        output.Line(isGamma ? "  label" : "  characters (size, phase in degrees), in the order of irreps.yaml");
        foreach (var set in irreps.Sets)
        {
            string bands =
                set.Dimension == 1 ? $"{set.FirstBand + 1}" : $"{set.FirstBand + 1}-{set.FirstBand + set.Dimension}";
            output.Write($"{bands, 7} {set.Frequency, 10:F4}");
            foreach (var character in columns.Select(n => set.Characters[n]))
            {
                if (isGamma)
                    output.Write($"{character.Real, 6:0.##;-0.##;0}");
                else
                    output.Write($"  ({Polar(character).Size:0.##}, {Polar(character).Degrees:F1})");
            }

            string label = set.Content.IsEmpty ? "?" : string.Join(" + ", set.Content);
            output.Line(isGamma ? "  " + label : "");
        }

        if (withMatrices)
            WriteMatrices(output, irreps);
    }

    // A vanishing character has no phase, and 359.99° is 0°.
    private static (double Size, double Degrees) Polar(Complex value) =>
        value.Magnitude < Vanishing
            ? (0, 0)
            : (value.Magnitude, Math.Round(double.RadiansToDegrees(value.Phase) + 360, 1) % 360);

    private static void WriteMatrices(TextOutput output, Irreps irreps)
    {
        output.Line("\nirreps:");
        foreach (var (s, set) in irreps.Sets.Index())
        {
            output.Line($"- # {s + 1}");
            foreach (var (n, matrix) in set.Matrices.Index())
            {
                output.Line($"  - # {n + 1}{(irreps.ClassNames.IsEmpty ? "" : " " + irreps.ClassNames[n])}");
                foreach (var row in matrix.Chunk(set.Dimension))
                {
                    foreach (var (column, element) in row.Index())
                    {
                        output.Write(column == 0 ? "    - [ " : ",   ");
                        output.Write($"{element.Real, 10:F7}, {element.Imaginary, 10:F7}");
                    }

                    output.Line(" ]");
                }
            }
        }
    }
}

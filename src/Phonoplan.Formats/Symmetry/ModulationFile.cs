using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Symmetry;

/// <summary>phonopy's modulation.yaml.</summary>
public static class ModulationFile
{
    /// <summary>Writes modulations of one supercell, with lengths in a calculator's unit (by default Å).</summary>
    public static void Write(Stream stream, IReadOnlyList<Modulation> modulations, CalculatorUnits? units = null)
    {
        ArgumentOutOfRangeException.ThrowIfZero(modulations.Count);
        using var output = new TextOutput(stream);
        double length = units?.Length ?? 1;
        var supercell = modulations[0].Supercell;
        output.Line("primitive_cell:");
        WriteCell(output, modulations[0].Mode.Primitive, length);
        output.Line("supercell:\n  dimension:");
        output.Rows("  ", modulations[0].SupercellMatrix, 1, "[F0]");
        WriteCell(output, supercell, length);

        output.Line("modulations:");
        foreach (var modulation in modulations)
        {
            WriteHeading(output, modulation, length);
            output.Line("  displacements:");
            WriteVectors(output, modulation.Displacements, 1 / length * Mat3.Identity, "xyz");
            output.Line("  fractional_displacements:");
            WriteVectors(output, modulation.Displacements, supercell.Lattice.Reciprocal, "abc");
        }

        output.Line("phonon:");
        foreach (var modulation in modulations)
        {
            WriteHeading(output, modulation, length);
            output.Line($"  frequency: {modulation.Mode.Frequency, 15:F10}\n  eigenvector:");
            foreach (var (k, element) in modulation.Mode.Eigenvector.Index())
            {
                if (k % 3 == 0)
                    output.Line($"  - # atom {k / 3 + 1}");
                output.Line($"    - [ {element.Real, 17:F14}, {element.Imaginary, 17:F14} ]");
            }
        }
    }

    private static void WriteHeading(TextOutput output, Modulation modulation, double length)
    {
        output.Line($"- q-position: {modulation.Mode.Q, 12:[F7]}\n  band: {modulation.Mode.Band + 1}");
        output.Line($"  amplitude: {modulation.Amplitude / length:F6}\n  phase: {modulation.Phase:F6}");
    }

    private static void WriteVectors(TextOutput output, ImmutableArray<Complex> vectors, Mat3 transform, string axes)
    {
        for (int atom = 0; atom < vectors.Length / 3; atom++)
        {
            var real = transform * ModeShape.RealPart(vectors, atom, 1);
            var imaginary = transform * ModeShape.RealPart(vectors, atom, -Complex.ImaginaryOne);
            for (int axis = 0; axis < 3; axis++)
                output.Line(
                    $"  - [ {real[axis], 20:F15}, {imaginary[axis], 20:F15} ] # {atom + 1} {axes.Substring(axis, 1)}"
                );
        }
    }

    private static void WriteCell(TextOutput output, Crystal cell, double length)
    {
        output.Line("  atom_info:");
        foreach (var atom in cell.Atoms)
            output.Line($"  - {{ name: {TextOutput.Quote(atom.Label)}, mass: {atom.Mass, 10:F5} }}");
        output.Line("  reciprocal_lattice:");
        output.Rows("  ", length * cell.Lattice.Reciprocal, 12, "[F8]");
        output.Line("  real_lattice:");
        output.Rows("  ", 1 / length * cell.Lattice.Vectors, 20);
        output.Line("  positions:");
        foreach (var atom in cell.Atoms)
            output.Line($"  - {atom.Position, 20:[F15]}");
    }
}

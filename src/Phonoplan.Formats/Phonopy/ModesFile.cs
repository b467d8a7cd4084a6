using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Phonopy;

/// <summary>Writes qpoints.yaml and qpoints.hdf5, in a calculator's units (by default Å and eV).</summary>
public static class ModesFile
{
    /// <summary>Writes qpoints.yaml.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="modes">The modes at a list of q-points.</param>
    /// <param name="primitive">The cell to which they refer.</param>
    /// <param name="matrices">
    /// The dynamical matrix at each point, as <see cref="DynamicalMatrix.At"/> gives it, if they are to be written.
    /// </param>
    /// <param name="units">The calculator's units.</param>
    public static void Write(
        Stream stream,
        Modes modes,
        Crystal primitive,
        IReadOnlyList<Complex[]>? matrices = null,
        CalculatorUnits? units = null
    )
    {
        using var output = new TextOutput(stream);
        units ??= CalculatorUnits.Default;
        output.Line($"nqpoint: {modes.Count}\nnatom: {primitive.Count}");
        CellYaml.WriteReciprocal(output, primitive.Lattice, units.Length);
        output.Line("phonon:");
        for (int point = 0; point < modes.Count; point++)
        {
            ModeTables.WritePosition(output, modes, point);
            if (matrices is not null)
                WriteMatrix(output, matrices[point], modes.BandCount, units.ForceConstants);

            ModeTables.WriteBands(output, modes, point, units.Length);
        }
    }

    /// <summary>Writes qpoints.hdf5 to a seekable stream.</summary>
    /// <inheritdoc cref="Write"/>
    public static void WriteHdf5(
        Stream stream,
        Modes modes,
        Crystal primitive,
        IReadOnlyList<Complex[]>? matrices = null,
        CalculatorUnits? units = null
    )
    {
        units ??= CalculatorUnits.Default;
        var file = new Hdf5Output()
            .Add("reciprocal_lattice", (units.Length * primitive.Lattice.Reciprocal).ToArray(), 3, 3)
            .Add("masses", primitive.Atoms.Select(atom => atom.Mass).ToArray())
            .Add("qpoint", ModeTables.Positions(modes), modes.Count, 3);
        ModeTables.Add(file, [(0, modes)], [modes.Count], units.Length);
        if (matrices is not null)
        {
            Complex[] elements =
            [
                .. matrices.SelectMany(matrix => matrix).Select(element => element / units.ForceConstants),
            ];
            file.Add("dynamical_matrix", elements, modes.Count, modes.BandCount, modes.BandCount);
        }

        file.Write(stream);
    }

    // A row holds the real and imaginary part of each element in turn.
    private static void WriteMatrix(TextOutput output, Complex[] matrix, int size, double unit)
    {
        output.Line("  dynamical_matrix:");
        foreach (var row in matrix.Chunk(size))
        {
            foreach (var (column, element) in row.Index())
            {
                output.Write(column == 0 ? "  - [" : ",");
                output.Write($" {element.Real / unit, 15:F10}, {element.Imaginary / unit, 15:F10}");
            }

            output.Line(" ]");
        }
    }
}

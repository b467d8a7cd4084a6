using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Phono3py;

/// <summary>
/// What goes into a phono3py.yaml, phono3py_disp.yaml or phono3py_params.yaml. Parts that are null are left out.
/// </summary>
/// <param name="Main">
/// The cells of the third order, the calculator, the Born charges, and the displacements with any forces that they
/// have.
/// </param>
public sealed record Phono3pyDocument(PhonopyDocument Main)
{
    /// <summary>The cutoff for pairs, in Å.</summary>
    public double? Cutoff { get; init; }

    /// <summary>The cells with a separate supercell for the second order.</summary>
    public CellSet? PhononCells { get; init; }

    /// <summary>The displacements of that supercell, with any forces that they have.</summary>
    public DisplacementSet? PhononDisplacements { get; init; }

    /// <summary>Writes a file that phono3py and <see cref="Phono3pyFile"/> load.</summary>
    public void Write(Stream stream)
    {
        using var output = new TextOutput(stream);
        var units = CalculatorUnits.Of(Main.Calculator);
        Main.WriteOpening(output, "phono3py");
        if (PhononCells is not null)
        {
            CellYaml.WriteMatrix(output, "phonon_supercell_matrix", PhononCells.SupercellMatrix);
            CellYaml.WritePrimitive(output, "phonon_primitive_cell", PhononCells, units.Length);
            CellYaml.WriteSupercell(output, "phonon_supercell", PhononCells, units.Length);
        }

        if (Main.Born is not null)
            NacYaml.Write(output, Main.Born, Main.Cells.Primitive, units, Main.NacMethod);
        if (PhononDisplacements is not null)
            DatasetYaml.Write(output, PhononDisplacements, units, withForces: true, "phonon_", Main.RandomSeed);
        if (Main.Displacements is not { } set)
            return;
        if (set.HasPairs())
        {
            PairsYaml.Write(output, Main.Cells, set, Cutoff, units);
            return;
        }

        DatasetYaml.Write(output, set, units, withForces: true, randomSeed: Main.RandomSeed);
        if (Cutoff is { } cutoff && !set.IsSystematic)
            output.Line($"  cutoff_distance: {cutoff / units.Length:F8}");
    }
}

using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phonopy;

/// <summary>Writes the thermal properties and thermal displacements. Lengths are in Å for every calculator.</summary>
public static class ThermalFiles
{
    /// <summary>
    /// Writes thermal_properties.yaml. It also names the volume of the primitive cell, so that QHA can check its
    /// inputs.
    /// </summary>
    public static void WriteProperties(Stream stream, ThermalProperties thermal, Crystal primitive)
    {
        using var output = new TextOutput(stream);
        output.Line("# Thermal properties per mole of primitive cells, each of natom atoms\n");
        output.Line(
            "unit:\n  temperature:   K\n  free_energy:   kJ/mol\n  entropy:       J/K/mol\n  heat_capacity: J/K/mol\n"
        );
        output.Line($"natom: {primitive.Count}");
        output.Line($"volume: {primitive.Lattice.Volume:F10}");
        output.Line($"cutoff_frequency: {thermal.Options.Cutoff:F5}");
        output.Line($"num_modes: {thermal.ModeCount}");
        output.Line($"num_integrated_modes: {thermal.ModeCount - thermal.SkippedModes}");
        output.Line($"num_imaginary_modes: {thermal.ImaginaryModes}");
        if (!thermal.Options.Bands.IsEmpty)
            output.Line($"band_index: [ {string.Join(", ", thermal.Options.Bands.Select(band => band + 1))} ]");
        output.Line($"\nzero_point_energy: {thermal.ZeroPointEnergy, 15:F7}\n\nthermal_properties:");
        foreach (var point in thermal.Points)
        {
            output.Line($"- temperature:   {point.Temperature, 15:F7}");
            output.Line($"  free_energy:   {point.FreeEnergy, 15:F7}");
            output.Line($"  entropy:       {point.Entropy, 15:F7}");
            output.Line($"  heat_capacity: {point.HeatCapacity, 15:F7}\n  energy:        {point.Energy, 15:F7}\n");
        }
    }

    /// <summary>
    /// Writes thermal_displacements.yaml: ⟨x²⟩, ⟨y²⟩ and ⟨z²⟩ of each atom, or the mean square along one Cartesian
    /// direction.
    /// </summary>
    public static void WriteDisplacements(Stream stream, ThermalDisplacements thermal, Vec3? direction = null)
    {
        using var output = Open(stream, thermal, "thermal_displacements");
        foreach (var (t, temperature) in thermal.Temperatures.Index())
        {
            output.Line($"- temperature: {temperature, 15:F7}\n  displacements:");
            for (int atom = 0; atom < thermal.Primitive.Count; atom++)
            {
                if (direction is { } along)
                    output.Line($"  - [ {thermal.Along(t, atom, along), 10:F7} ] # atom {atom + 1}");
                else
                    output.Line($"  - {Diagonal(thermal.Cartesian(t, atom)), 10:[F7]} # atom {atom + 1}");
            }
        }
    }

    /// <summary>
    /// Writes thermal_displacement_matrices.yaml: xx, yy, zz, yz, xz and xy of each atom, Cartesian and as CIF has
    /// them.
    /// </summary>
    public static void WriteMatrices(Stream stream, ThermalDisplacements thermal)
    {
        using var output = Open(stream, thermal, "thermal_displacement_matrices");
        foreach (var (t, temperature) in thermal.Temperatures.Index())
        {
            output.Line($"- temperature: {temperature, 15:F7}");
            Write("displacement_matrices", atom => thermal.Cartesian(t, atom));
            Write("displacement_matrices_cif", atom => thermal.Cif(t, atom));
        }

        void Write(string key, Func<int, Mat3> matrixOf)
        {
            output.Line($"  {key}:");
            foreach (var (atom, u) in Enumerable.Range(0, thermal.Primitive.Count).Select(matrixOf).Index())
            {
                output.Write($"  - [ {u[0, 0], 10:F7}, {u[1, 1], 10:F7}, {u[2, 2], 10:F7}, ");
                output.Line($"{u[1, 2], 10:F7}, {u[0, 2], 10:F7}, {u[0, 1], 10:F7} ] # atom {atom + 1}");
            }
        }
    }

    /// <summary>Writes the primitive cell in P1, with the anisotropic displacements at the n-th temperature.</summary>
    public static void WriteCif(Stream stream, ThermalDisplacements thermal, int temperature = 0)
    {
        using var output = new TextOutput(stream);
        var cell = thermal.Primitive;
        var lengths = cell.Lattice.Lengths;
        var angles = cell.Lattice.Angles;
        string Label(int atom)
        {
            var element = cell.Atoms[atom].Element;
            return $"{element}{cell.Atoms.Take(atom + 1).Count(other => other.Element == element)}";
        }

        void Loop(string prefix, string columns) =>
            output.Line($"\nloop_\n{string.Join('\n', columns.Split(' ').Select(column => prefix + column))}");

        output.Line($"data_{cell.Formula}\n");
        output.Line("_symmetry_space_group_name_H-M 'P 1'");
        output.Line("_symmetry_Int_Tables_number 1");
        output.Line($"_diffrn_ambient_temperature {thermal.Temperatures[temperature]:F2}");
        output.Line($"_cell_length_a {lengths.X:F6}\n_cell_length_b {lengths.Y:F6}\n_cell_length_c {lengths.Z:F6}");
        output.Line($"_cell_angle_alpha {angles.X:F6}");
        output.Line($"_cell_angle_beta {angles.Y:F6}");
        output.Line($"_cell_angle_gamma {angles.Z:F6}");
        output.Line($"_cell_volume {cell.Lattice.Volume:F6}");
        Loop("_space_group_symop_", "operation_xyz");
        output.Line("x,y,z");
        Loop("_atom_site_", "label type_symbol fract_x fract_y fract_z occupancy");
        foreach (var (i, atom) in cell.Atoms.Index())
            output.Line($"{Label(i), -6} {atom.Element, -2} {atom.Position, 10:F6} 1.0");
        Loop("_atom_site_aniso_", "label U_11 U_22 U_33 U_23 U_13 U_12");
        foreach (var (i, u) in Enumerable.Range(0, cell.Count).Select(atom => thermal.Cif(temperature, atom)).Index())
            output.Line($"{Label(i), -6} {Diagonal(u), 10:F6} {new Vec3(u[1, 2], u[0, 2], u[0, 1]), 10:F6}");
    }

    private static Vec3 Diagonal(Mat3 u) => new(u[0, 0], u[1, 1], u[2, 2]);

    private static TextOutput Open(Stream stream, ThermalDisplacements thermal, string key)
    {
        var output = new TextOutput(stream);
        output.Line("# Mean square displacements in angstrom^2");
        output.Line($"natom: {thermal.Primitive.Count}");
        output.Line($"freq_min: {thermal.Window.Min ?? 0:F6}");
        output.Line($"{key}:");
        return output;
    }
}

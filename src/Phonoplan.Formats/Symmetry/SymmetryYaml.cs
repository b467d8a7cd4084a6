using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Symmetry;

/// <summary>What phonopy-init --symmetry prints and saves.</summary>
internal static class SymmetryYaml
{
    public static void Write(TextOutput output, SpaceGroup group, CrystalSymmetry symmetry)
    {
        output.Line($"phonopy_version: '{PhonopyDocument.LayoutVersion}'");
        output.Line($"space_group_type: '{group.Symbol}'");
        output.Line($"space_group_number: {group.Number}");
        output.Line($"point_group_type: '{group.PointGroup.Symbol}'\nspace_group_operations:");
        foreach (var (n, operation) in symmetry.Operations.Index())
        {
            output.Line($"- rotation: # {n + 1}");
            output.Rows("  ", operation.Rotation, 2, "[F0]");
            var shift = operation.Translation + new Vec3(5e-6, 5e-6, 5e-6); // What would print as 1.00000 is 0.
            output.Line($"  translation: {operation.Translation - shift + shift.Wrap(), 8:[F5]}");
        }

        output.Line("atom_mapping:");
        for (int atom = 0; atom < symmetry.Crystal.Count; atom++)
            output.Line($"  {atom + 1}: {symmetry.IndependentOf(atom) + 1}");
        output.Line("site_symmetries:");
        foreach (int atom in symmetry.IndependentAtoms)
        {
            var rotations = symmetry.SiteSymmetry(atom);
            var site = PointGroup.Of(rotations);
            output.Line($"- atom: {atom + 1}");
            output.Line($"  Wyckoff: '{group.WyckoffLetter(atom)}'");
            output.Line($"  site_point_group: '{site.Symbol}'");
            output.Line("  orientation:");
            var axes =
                site.System == CrystalSystem.Triclinic
                    ? IntMat3.Identity
                    : ConventionalAxes.Of(symmetry.Crystal.Lattice, IntMat3.Identity, rotations, symmetry.Tolerance)[0];
            output.Rows("  ", axes, 2, "[F0]");
            output.Line("  rotations:");
            foreach (var (n, rotation) in rotations.Index())
            {
                output.Line($"  - # {n + 1}");
                output.Rows("    ", rotation, 2, "[F0]");
            }
        }
    }

    /// <summary>phonopy_symcells.yaml: the two standard cells.</summary>
    public static void WriteCells(
        TextOutput output,
        Crystal conventional,
        Crystal primitive,
        CalculatorUnits units,
        string? calculator
    )
    {
        output.Line($"phonopy:\n  version: \"{PhonopyDocument.LayoutVersion}\"");
        if (calculator is not (null or "vasp" or "extxyz"))
            output.Line($"  calculator: {calculator}");
        output.Line($"\nphysical_unit:\n  atomic_mass: \"AMU\"\n  length: \"{units.LengthName}\"\n\nprimitive_cell:");
        CellYaml.Write(output, primitive, units.Length, "  ");
        CellYaml.WriteReciprocal(output, primitive.Lattice, units.Length, "  ");
        output.Line("\nunit_cell:");
        CellYaml.Write(output, conventional, units.Length, "  ");
    }
}

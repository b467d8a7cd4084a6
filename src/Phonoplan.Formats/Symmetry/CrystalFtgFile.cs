using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Symmetry;

/// <summary>A <see cref="CrystalFtg"/> as YAML, in Å and amu.</summary>
public static class CrystalFtgFile
{
    private const int Version = 1;

    /// <summary>Writes the crystal under a top-level key.</summary>
    public static void Write(Stream stream, CrystalFtg crystal, string title = "CrystalFTG")
    {
        using var output = new TextOutput(stream);
        output.Line($"{TextOutput.Quote(title)}:\n  version: {Version}\n  tolerance: {crystal.Tolerance}");
        if (crystal.PointGroup is { } group)
            output.Line($"  point_group: {group.Schoenflies}");
        output.Line(
            $"  orbitals: [ {string.Join(", ", crystal.OrbitalNames.Select(TextOutput.Quote))} ]\n  supercell_matrix:"
        );
        output.Rows("  ", crystal.SupercellMatrix, 3, "[F0]");
        output.Line("  primitive:");
        CellYaml.Write(output, crystal.Primitive, 1, "    ");

        // Last, and always there, so that a file that was cut short is not taken for a smaller crystal.
        output.Line("  shifts:");
        foreach (var shift in crystal.Shifts)
            output.Line($"  - {shift, 18:[F15]}");
    }

    /// <summary>Reads the crystal under a top-level key.</summary>
    /// <exception cref="RefusalException">The file is missing or malformed, or of a later version.</exception>
    public static CrystalFtg Read(string path, string title = "CrystalFTG")
    {
        var node = YamlFile.Read(path)[title];
        var version = node["version"];
        if (version.Integer != Version)
            throw version.Refuse(
                $"the file has version {version.Text}, and only version {Version} is known.",
                "read it with the release that wrote it."
            );
        var crystal = node.Blame(() =>
            CrystalFtg.FromPrimitive(
                CellYaml.Read(node["primitive"], 1),
                CellYaml.ReadIntegers(node["supercell_matrix"]),
                node["orbitals"].IsList ? node["orbitals"].Items.Select(item => item.Text) : [node["orbitals"].Text],
                node.Find("point_group") is { } name ? name.Blame(() => PointGroup.Named(name.Text)) : null,
                node["tolerance"].Real
            )
        );
        return node["shifts"].Blame(() => crystal.WithShifts(node["shifts"].Vectors(crystal.Structure.Count)));
    }
}

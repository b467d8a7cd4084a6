using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Phono3py;

/// <summary>
/// disp_fc3.yaml or disp_fc2.yaml of phono3py 1: a supercell and its displacements, with no unit cell.
/// </summary>
/// <param name="Displacements">In the order of FORCES_FC3 or FORCES_FC2.</param>
/// <param name="Cutoff">The cutoff for pairs, in Å, if they were made with one.</param>
internal sealed record OldDisplacementFile(DisplacementSet Displacements, double? Cutoff)
{
    public const string CubicName = "disp_fc3.yaml";
    public const string PhononName = "disp_fc2.yaml";

    /// <exception cref="InputException">The file is malformed, or was made for another supercell.</exception>
    public static OldDisplacementFile Read(string path, CellSet cells, string? calculator)
    {
        var root = YamlFile.Read(path);
        var firsts = root["first_atoms"];
        var units = CalculatorUnits.Of(calculator);
        int atoms = cells.Supercell.Count;
        RequireSupercell(root, cells, calculator);
        if (firsts.Items is not [{ IsMap: true } first, ..])
            throw firsts.Refuse("the file lists no displacements.", "check that the file is complete.");
        if (root.Find("num_first_displacements") is { } stated && stated.Integer != firsts.Items.Count)
            throw stated.Refuse(
                $"the file announces {stated.Integer} first displacements, but lists {firsts.Items.Count}.",
                "check that the file is complete."
            );
        if (first.Find("second_atoms") is null)
        {
            var moves = firsts.Items.Select(entry => PairsYaml.ReadMove(entry, entry["displacement"], atoms, units));
            return new(new(atoms, [.. moves.Select(move => new DisplacedCell([move]))]), null);
        }

        var cutoff = root.Find("cutoff_distance");
        if (cutoff?.Real <= 0)
            throw cutoff.Refuse("the cutoff distance is not positive.", "correct it, or remove the line.");
        return new(PairsYaml.Read(root, firsts, atoms, units)!, cutoff?.Real * units.Length);
    }

    private static void RequireSupercell(YamlNode root, CellSet cells, string? calculator)
    {
        var asParameters = new YamlMap(
            root.Path,
            root.Line,
            root.Name,
            [new("unit_cell", root), new("supercell", root)]
        );
        var file = new PhonopyFile(asParameters, calculator, withDataset: false);
        try
        {
            file.RequireSameSupercell(cells);
        }
        catch (InputException error)
        {
            throw root.Refuse(error.Cause, "give the unit cell, --dim and --dim-fc2 with which this file was made.");
        }
    }
}

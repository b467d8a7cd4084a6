using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;

namespace Phonoplan.Formats.Phonopy;

/// <summary>Born charges in phonopy's YAML: under <c>nac</c>, or at the top level before version 2.18.</summary>
internal static class NacYaml
{
    /// <summary>The charges and the name of the method ("gonze" or "wang"), where the file has them.</summary>
    public static (BornCharges? Born, string? Method) Read(YamlNode root, YamlNode? header, CalculatorUnits units)
    {
        var nac = root.Find("nac") ?? root;
        if (nac.Find("born_effective_charge") is not { } charges)
            return default;
        var born = new BornCharges(
            nac["dielectric_constant"].Matrix,
            [.. charges.Items.Select(charge => charge.Matrix)]
        );
        if ((nac.Find("unit_conversion_factor") ?? header?.Find("nac_unit_conversion_factor")) is { } factor)
            born = born with { CoulombFactor = factor.Blame(() => BornFile.CoulombFactor(factor.Real, units)) };
        if (root.Find("nac")?.Find("method") is not { } method)
            return (born, null);
        string name = method.Text.ToLowerInvariant();
        if (name is not ("gonze" or "wang"))
            throw method.Refuse($"'{method.Text}' is not a method of dipole correction.", "use Gonze or Wang.");
        return (born, name);
    }

    public static void Write(
        TextOutput output,
        BornCharges born,
        Crystal primitive,
        CalculatorUnits units,
        string? method = null
    )
    {
        output.Line("nac:\n  born_effective_charge:");
        foreach (var (i, charge) in born.Charges.Index())
        {
            output.Line($"  - # {i + 1} ({primitive.Atoms[i].Element})");
            output.Rows("    ", charge);
        }

        output.Line("  dielectric_constant:");
        output.Rows("    ", born.Dielectric);
        if (method is not null)
        {
            string name = method.Equals("wang", StringComparison.OrdinalIgnoreCase) ? "Wang" : "Gonze";
            output.Line($"  method: \"{name}\"");
        }

        output.Line($"  unit_conversion_factor: {born.CoulombFactor / units.Coulomb:F12}\n");
    }
}

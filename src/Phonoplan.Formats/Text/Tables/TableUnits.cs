using System.Text.RegularExpressions;

namespace Phonoplan.Formats.Text;

/// <summary>The units that the title of a column may state, as in "Volume (bohr^3)" or "E_Ry".</summary>
internal static partial class TableUnits
{
    private const double KilojoulePerKilocalorie = 4.184;

    /// <summary>Å³ in the unit that a title states; 1 if it states none.</summary>
    public static double Volume(string title) => Stated(title, VolumeNamed) ?? 1;

    /// <summary>eV in the unit that a title states; 1 if it states none.</summary>
    public static double Energy(string title) => StatedEnergy(title) ?? 1;

    /// <summary>eV in the unit that a title states; null if it states none.</summary>
    public static double? StatedEnergy(string title) => Stated(title, EnergyNamed);

    /// <summary>Whether free text speaks of a unit other than Å³ or eV, apart from values such as "60 Ry".</summary>
    public static bool MentionsOtherUnit(string text)
    {
        string prose = ValueOrGold().Replace(text, "");
        return Volume($"V {prose}") != 1 || Energy($"E {prose}") != 1;
    }

    private static double? VolumeNamed(string word) =>
        word switch
        {
            "bohr" or "au" => Math.Pow(Units.AngstromPerBohr, 3),
            "nm" => 1000,
            "å" or "ang" or "angstrom" => 1,
            _ => null,
        };

    private static double? EnergyNamed(string word) =>
        word switch
        {
            "ry" or "ryd" or "rydberg" => Units.EvPerRydberg,
            "mry" => 1e-3 * Units.EvPerRydberg,
            "ha" or "hartree" or "eh" or "au" => Units.EvPerHartree,
            "mha" => 1e-3 * Units.EvPerHartree,
            "ev" => 1,
            "mev" => 1e-3,
            "kj" => 1 / Units.KilojoulePerMolePerEv,
            "kcal" => KilojoulePerKilocalorie / Units.KilojoulePerMolePerEv,
            _ => null,
        };

    // The first word names the quantity, and may be an element's symbol. "(from Ry)" is a unit that it no longer has.
    private static double? Stated(string title, Func<string, double?> sizeOf) =>
        NumberTable
            .WordsOf(title.Replace("a.u", "au", StringComparison.OrdinalIgnoreCase).Replace("a0^3", "bohr"))
            .Skip(1)
            .TakeWhile(word => word != "from")
            .Select(sizeOf)
            .FirstOrDefault(size => size is not null);

    [GeneratedRegex(@"(?<!\^)[0-9]\s*\p{L}+|\bAu\b")]
    private static partial Regex ValueOrGold();
}

using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Volume;

/// <summary>The units that the title of a column may state, as in "Volume (bohr^3)" or "E_Ry".</summary>
internal static class TableUnits
{
    private const double KilojoulePerKilocalorie = 4.184;

    /// <summary>Å³ in the unit that a title states; 1 if it states none.</summary>
    public static double Volume(string title) => Stated(title, VolumeNamed);

    /// <summary>eV in the unit that a title states; 1 if it states none.</summary>
    public static double Energy(string title) => Stated(title, EnergyNamed);

    private static double? VolumeNamed(string word) =>
        word switch
        {
            "bohr" or "au" => Math.Pow(Units.AngstromPerBohr, 3),
            "nm" => 1000,
            _ => null,
        };

    private static double? EnergyNamed(string word) =>
        word switch
        {
            "ry" or "ryd" or "rydberg" => Units.EvPerRydberg,
            "ha" or "hartree" or "au" => Units.EvPerHartree,
            "mev" => 1e-3,
            "kj" => 1 / Units.KilojoulePerMolePerEv,
            "kcal" => KilojoulePerKilocalorie / Units.KilojoulePerMolePerEv,
            _ => null,
        };

    // The first word names the quantity, and may be an element's symbol.
    private static double Stated(string title, Func<string, double?> sizeOf) =>
        NumberTable
            .WordsOf(title.Replace("a.u", "au", StringComparison.OrdinalIgnoreCase))
            .Skip(1)
            .Select(sizeOf)
            .FirstOrDefault(size => size is not null)
        ?? 1;
}

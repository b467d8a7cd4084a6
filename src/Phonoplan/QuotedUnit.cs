namespace Phonoplan;

/// <summary>A unit in which an energy is quoted, or the frequency, wavenumber or temperature that equals it.</summary>
/// <param name="Name">As users type it.</param>
/// <param name="Symbol">As figures show it.</param>
/// <param name="ElectronVolts">One of this unit, in eV.</param>
internal sealed record QuotedUnit(string Name, string Symbol, double ElectronVolts)
{
    // A factor on frequencies that lies this near 1 is an empirical correction, and leaves them in THz.
    private const double Correction = 0.25;

    // The factor of another unit is typed with four digits or more.
    private const double TypedFactor = 1e-3;

    public static QuotedUnit Terahertz { get; } = new("THz", "THz", Units.EvPerTerahertz);

    public static QuotedUnit Millielectronvolt { get; } = new("meV", "meV", 1e-3);

    public static QuotedUnit Wavenumber { get; } =
        new("cm-1", "cm⁻¹", Units.EvPerTerahertz / Units.WavenumberPerTerahertz);

    /// <summary>Every unit. The calorie is the thermochemical one.</summary>
    public static IReadOnlyList<QuotedUnit> All { get; } =
        new QuotedUnit[]
        {
            new("Ha", "Ha", Units.EvPerHartree),
            Wavenumber,
            new("eV", "eV", 1),
            Millielectronvolt,
            new("kcal/mol", "kcal/mol", 4.184 / Units.KilojoulePerMolePerEv),
            new("kJ/mol", "kJ/mol", 1 / Units.KilojoulePerMolePerEv),
            new("K", "K", Units.BoltzmannEvPerKelvin),
            Terahertz,
        };

    /// <summary>How many of it make 1 THz.</summary>
    public double PerTerahertz => Units.EvPerTerahertz / ElectronVolts;

    /// <summary>The unit with this name, in any letter case.</summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public static QuotedUnit Named(string name) =>
        All.FirstOrDefault(unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new RefusalException(
            $"'{name}' is not a unit of energy.",
            $"use one of {string.Join(", ", All.Select(unit => unit.Name))}."
        );

    /// <summary>The usual unit of frequencies in THz that were multiplied by a factor, or null if none fits.</summary>
    public static QuotedUnit? OfScale(double scale)
    {
        if (Math.Abs(scale - 1) < Correction)
            return Terahertz;
        QuotedUnit[] others = [Millielectronvolt, Wavenumber];
        return Array.Find(others, unit => Math.Abs(scale / unit.PerTerahertz - 1) < TypedFactor);
    }
}

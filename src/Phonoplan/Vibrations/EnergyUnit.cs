namespace Phonoplan.Vibrations;

/// <summary>A unit of energy, or of the frequency, wavenumber or temperature that corresponds to one.</summary>
public sealed class EnergyUnit
{
    private EnergyUnit(string name, double electronVolts) => (Name, ElectronVolts) = (name, electronVolts);

    /// <summary>Ha, cm-1, eV, meV, kcal/mol (thermochemical), kJ/mol, K and THz.</summary>
    public static ImmutableArray<EnergyUnit> All { get; } =
    [
        new("Ha", Units.EvPerHartree),
        new("cm-1", Units.EvPerTerahertz / Units.WavenumberPerTerahertz),
        new("eV", 1),
        new("meV", 1e-3),
        new("kcal/mol", 4.184 / Units.KilojoulePerMolePerEv),
        new("kJ/mol", 1 / Units.KilojoulePerMolePerEv),
        new("K", Units.BoltzmannEvPerKelvin),
        new("THz", Units.EvPerTerahertz),
    ];

    /// <summary>The name, as users type it.</summary>
    public string Name { get; }

    /// <summary>One of this unit, in eV.</summary>
    public double ElectronVolts { get; }

    /// <summary>The unit with this name, in any letter case.</summary>
    public static EnergyUnit Named(string name) =>
        All.FirstOrDefault(unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new RefusalException($"'{name}' is not a unit of energy.", $"use one of {string.Join(", ", All)}.");

    /// <summary>An energy in this unit.</summary>
    public double FromElectronVolts(double energy) => energy / ElectronVolts;

    /// <summary>The quantum hν of a frequency in THz, in this unit.</summary>
    public double FromTerahertz(double frequency) => FromElectronVolts(frequency * Units.EvPerTerahertz);

    /// <inheritdoc/>
    public override string ToString() => Name;
}

namespace Phonoplan.Vibrations;

/// <summary>A unit of energy, or of the frequency, wavenumber or temperature that corresponds to one.</summary>
public sealed class EnergyUnit
{
    private readonly QuotedUnit unit;

    private EnergyUnit(QuotedUnit unit) => this.unit = unit;

    /// <summary>Ha, cm-1, eV, meV, kcal/mol (thermochemical), kJ/mol, K and THz.</summary>
    public static ImmutableArray<EnergyUnit> All { get; } = [.. QuotedUnit.All.Select(unit => new EnergyUnit(unit))];

    /// <summary>The name, as users type it.</summary>
    public string Name => unit.Name;

    /// <summary>One of this unit, in eV.</summary>
    public double ElectronVolts => unit.ElectronVolts;

    /// <summary>The unit with this name, in any letter case.</summary>
    public static EnergyUnit Named(string name)
    {
        var named = QuotedUnit.Named(name);
        return All.First(view => view.unit == named);
    }

    /// <summary>An energy in this unit.</summary>
    public double FromElectronVolts(double energy) => energy / ElectronVolts;

    /// <summary>The quantum hν of a frequency in THz, in this unit.</summary>
    public double FromTerahertz(double frequency) => FromElectronVolts(frequency * Units.EvPerTerahertz);

    /// <inheritdoc/>
    public override string ToString() => Name;
}

namespace Phonoplan.Anharmonic;

/// <summary>A unit in which frequencies and linewidths are quoted.</summary>
/// <param name="Symbol">Its symbol.</param>
/// <param name="PerTerahertz">How many of it make 1 THz.</param>
public sealed record SpectrumUnit(string Symbol, double PerTerahertz)
{
    /// <summary>The unit of all calculations.</summary>
    public static SpectrumUnit Terahertz { get; } = Of(QuotedUnit.Terahertz);

    /// <summary>The energy hν.</summary>
    public static SpectrumUnit Millielectronvolt { get; } = Of(QuotedUnit.Millielectronvolt);

    /// <summary>The wavenumber ν/c.</summary>
    public static SpectrumUnit Wavenumber { get; } = Of(QuotedUnit.Wavenumber);

    internal static SpectrumUnit Of(QuotedUnit unit) => new(unit.Name, unit.PerTerahertz);
}

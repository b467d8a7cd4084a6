namespace Phonoplan.Plots;

/// <summary>A unit in which frequencies are shown.</summary>
/// <param name="Name">As users type it.</param>
/// <param name="Symbol">As figures show it.</param>
/// <param name="PerTerahertz">How many of it make a terahertz.</param>
internal sealed record FrequencyUnit(string Name, string Symbol, double PerTerahertz)
{
    public static FrequencyUnit Terahertz { get; } = new("THz", "THz", 1);

    private static FrequencyUnit[] Known =>
        [Terahertz, new("meV", "meV", 1000 * Units.EvPerTerahertz), new("cm-1", "cm⁻¹", Units.WavenumberPerTerahertz)];

    public static FrequencyUnit Named(string name) => Known.Single(unit => unit.Name == name);

    /// <summary>The unit of frequencies that were multiplied by a factor. One close to 1 is an empirical correction, and leaves them in THz.</summary>
    public static FrequencyUnit OfScale(double scale) =>
        Array.Find(Known, unit => Math.Abs(scale / unit.PerTerahertz - 1) < (unit == Terahertz ? 0.25 : 1e-3))
        ?? new("", "", scale);
}

namespace Phonoplan.Harmonic;

/// <summary>Which modes enter the thermal properties, and how.</summary>
public sealed record ThermalOptions
{
    /// <summary>
    /// Modes at or below this frequency, in THz, are skipped. So are imaginary ones, and those that are zero but for
    /// rounding (10⁻⁴ THz).
    /// </summary>
    public double Cutoff { get; init; }

    /// <summary>Whether an imaginary mode counts as a real one of the same magnitude.</summary>
    public bool PretendReal { get; init; }

    /// <summary>The bands to include, from 0; all of them when empty.</summary>
    public ImmutableArray<int> Bands { get; init; } = [];

    /// <summary>Whether the oscillators are classical.</summary>
    public bool Classical { get; init; }
}

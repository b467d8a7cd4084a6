namespace Phonoplan.Plots;

/// <summary>An axis. An end that is not given follows the data.</summary>
/// <param name="Label">The quantity and its unit.</param>
public sealed record Axis(string Label)
{
    /// <summary>The lower end.</summary>
    public double? Min { get; init; }

    /// <summary>The upper end.</summary>
    public double? Max { get; init; }

    /// <summary>Whether the scale is logarithmic. Values that are not positive are then left out.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>Named places, each with a line across the panel, which replace the numbers.</summary>
    public ImmutableArray<Tick> Ticks { get; init; } = [];
}

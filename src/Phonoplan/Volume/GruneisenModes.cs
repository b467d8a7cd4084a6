using Phonoplan.Harmonic;

namespace Phonoplan.Volume;

/// <summary>Modes at the reference volume, with their Grüneisen parameters.</summary>
public sealed class GruneisenModes
{
    private readonly double[] values;

    internal GruneisenModes(Modes modes, double[] values)
    {
        Modes = modes;
        this.values = values;
    }

    /// <summary>The modes.</summary>
    public Modes Modes { get; }

    /// <summary>Every parameter, indexed [point, band]. A mode of zero frequency has none, and is given 0.</summary>
    public ReadOnlySpan<double> AllParameters => values;

    /// <summary>The parameter of each band at a point.</summary>
    public ReadOnlySpan<double> Parameters(int point) =>
        values.AsSpan(Arguments.Index(point, Modes.Count, "q-points") * Modes.BandCount, Modes.BandCount);
}

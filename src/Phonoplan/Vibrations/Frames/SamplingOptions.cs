namespace Phonoplan.Vibrations;

/// <summary>What to draw.</summary>
/// <param name="Method">How amplitudes are chosen.</param>
/// <param name="Temperature">In K.</param>
public sealed record SamplingOptions(Sampling Method = Sampling.OneShot, double Temperature = 0)
{
    /// <summary>
    /// Whether each frame is followed by its twin with −ξ, which cancels all odd orders. On by default.
    /// </summary>
    public bool Antithetic { get; init; } = true;

    /// <summary>The number of draws. One-shot sampling has only one.</summary>
    public int Draws { get; init; } = 1;

    /// <summary>The same seed gives the same frames, and more draws only add to them.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// The modes to displace, from 0; null for all vibrations. Leaving one out does not change the ξ of the others.
    /// </summary>
    public IReadOnlyList<int>? Only { get; init; }
}

namespace Phonoplan.Anharmonic;

/// <summary>
/// The forms of the heat capacity of a pair of modes in the coherence term. They agree for modes close in frequency.
/// </summary>
public enum CoherenceModel
{
    /// <summary>Wigner transport: Simoncelli, Marzari and Mauri (2019). C = (ν + ν′)(C/ν + C′/ν′)/4.</summary>
    Smm19,

    /// <summary>Green-Kubo, phono3py's NJC23. C = −(h(ν + ν′)²/4T)(n − n′)/(ν − ν′).</summary>
    Njc23,

    /// <summary>
    /// Quasi-harmonic Green-Kubo: Isaeva, Barbalinardo, Donadio and Baroni (2019). C = −(hνν′/T)(n − n′)/(ν − ν′).
    /// </summary>
    Ibdb19,
}

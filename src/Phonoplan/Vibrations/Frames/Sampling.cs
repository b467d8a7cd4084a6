namespace Phonoplan.Vibrations;

/// <summary>How the amplitudes ξ of <see cref="StochasticSamples"/> are chosen.</summary>
public enum Sampling
{
    /// <summary>
    /// +1, −1, +1, … from the first vibration: Zacharias and Giustino, Phys. Rev. B 94, 075125 (2016).
    /// </summary>
    OneShot,

    /// <summary>±1 at random: Monserrat, Phys. Rev. B 93, 014302 (2016).</summary>
    ThermalLines,

    /// <summary>Standard normal, which samples the harmonic density exactly.</summary>
    MonteCarlo,
}

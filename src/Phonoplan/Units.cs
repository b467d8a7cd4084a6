namespace Phonoplan;

/// <summary>Conversions from and to the internal units Å, eV, amu, THz and K.</summary>
/// <remarks>The base constants are the ones phonopy uses, so that both programs give the same digits. They differ from
/// CODATA 2022 in the seventh digit.</remarks>
public static class Units
{
    /// <summary>Joules in one eV.</summary>
    public const double JoulePerEv = 1.60217733e-19;

    /// <summary>Kilograms in one atomic mass unit.</summary>
    public const double KilogramPerAmu = 1.6605402e-27;

    /// <summary>Particles in one mole.</summary>
    public const double Avogadro = 6.02214179e23;

    /// <summary>Planck's constant h, in eV per THz.</summary>
    public const double EvPerTerahertz = 4.13566733e-3;

    /// <summary>Boltzmann's constant, in eV/K.</summary>
    public const double BoltzmannEvPerKelvin = 1.3806504e-23 / JoulePerEv;

    /// <summary>Wavenumbers (1/cm) in one THz.</summary>
    public const double WavenumberPerTerahertz = 1e10 / SpeedOfLight;

    /// <summary>kJ/mol in one eV per particle.</summary>
    public const double KilojoulePerMolePerEv = JoulePerEv * Avogadro / 1000;

    /// <summary>GPa in one eV/Å³.</summary>
    public const double GigapascalPerEvPerCubicAngstrom = JoulePerEv * 1e21;

    /// <summary>The Bohr radius 4πε₀ħ²/(mₑe²), in Å.</summary>
    public const double AngstromPerBohr = 1e10 * FourPiEpsilon0 * HbarEvSeconds * HbarEvSeconds / ElectronKilograms;

    /// <summary>The Hartree energy, in eV.</summary>
    public const double EvPerHartree = CoulombEvAngstrom / AngstromPerBohr;

    /// <summary>The Rydberg energy, in eV.</summary>
    public const double EvPerRydberg = EvPerHartree / 2;

    /// <summary>e²/(4πε₀), in eV·Å.</summary>
    public const double CoulombEvAngstrom = 1e10 * JoulePerEv / FourPiEpsilon0;

    private const double SpeedOfLight = 299792458;
    private const double ElectronKilograms = 9.10938215e-31;
    private const double HbarEvSeconds = EvPerTerahertz * 1e-12 / (2 * Math.PI);
    private const double FourPiEpsilon0 = 1e7 / (SpeedOfLight * SpeedOfLight);

    /// <summary>The frequency ν = ω/2π, in THz, of an eigenvalue ω² of 1 eV/(Å²·amu): 15.633302.</summary>
    public static double TerahertzPerRootEigenvalue { get; } =
        Math.Sqrt(JoulePerEv / KilogramPerAmu) * 1e-2 / (2 * Math.PI);
}

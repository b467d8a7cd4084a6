namespace Phonoplan.Formats.Calculators;

/// <summary>
/// The units in which phonopy.yaml, FORCE_SETS, FORCE_CONSTANTS and BORN are stored for one calculator.
/// </summary>
/// <remarks>
/// Multiply a stored value by a factor to get Å, eV and amu; divide to store it. Masses are always in amu.
/// </remarks>
public sealed class CalculatorUnits
{
    private const double Bohr = Units.AngstromPerBohr;
    private const double Rydberg = Units.EvPerRydberg;
    private const double Hartree = Units.EvPerHartree;

    private CalculatorUnits(
        (string Name, double Size) length,
        (string Name, double Size) force,
        (string Name, double Size) energy,
        string forceConstants
    )
    {
        (LengthName, Length) = length;
        (ForceName, Force) = force;
        (EnergyName, Energy) = energy;
        ForceConstantsName = forceConstants;
    }

    /// <summary>Å and eV, as for VASP.</summary>
    public static CalculatorUnits Default { get; } =
        new(("angstrom", 1), ("eV/angstrom", 1), ("eV", 1), "eV/angstrom^2");

    private static (string Name, CalculatorUnits Units)[] Table { get; } = MakeTable();

    /// <summary>Every calculator name that a phonopy.yaml may hold, whether or not its own files can be read.</summary>
    public static ImmutableArray<string> Names { get; } = [.. Table.Select(row => row.Name)];

    /// <summary>Å in one unit of length.</summary>
    public double Length { get; }

    /// <summary>eV/Å in one unit of force.</summary>
    public double Force { get; }

    /// <summary>eV in one unit of energy.</summary>
    public double Energy { get; }

    /// <summary>eV/Å² in one unit of second-order force constants.</summary>
    public double ForceConstants => Force / Length;

    /// <summary>eV/Å³ in one unit of third-order force constants.</summary>
    public double CubicConstants => ForceConstants / Length;

    /// <summary>
    /// eV·Å in one unit of the factor e²/(4πε₀) that heads a BORN file, which is a force times a length squared.
    /// </summary>
    public double Coulomb => Force * Length * Length;

    /// <summary>e²/(4πε₀) in these units: 14.399652 for VASP, 2 for Quantum ESPRESSO.</summary>
    public double BornFactor => Units.CoulombEvAngstrom / Coulomb;

    /// <summary>
    /// THz per square root of an eigenvalue of the dynamical matrix in these units: 15.633302 for VASP.
    /// </summary>
    public double FrequencyFactor => Units.TerahertzPerRootEigenvalue * Math.Sqrt(ForceConstants);

    /// <summary>The unit of length as phonopy.yaml prints it.</summary>
    public string LengthName { get; }

    /// <summary>The unit of force as phonopy.yaml prints it.</summary>
    public string ForceName { get; }

    /// <summary>The unit of energy as phonopy.yaml prints it.</summary>
    public string EnergyName { get; }

    /// <summary>The unit of force constants as phonopy.yaml prints it.</summary>
    public string ForceConstantsName { get; }

    /// <summary>
    /// The units of a calculator, named in any letter case; the default for null, and null for an unknown name.
    /// </summary>
    public static CalculatorUnits? Find(string? calculator) =>
        calculator is null ? Default : Array.Find(Table, row => row.Name == CanonicalName(calculator)).Units;

    /// <summary>The units of a calculator, named in any letter case; the default for null.</summary>
    /// <exception cref="RefusalException">The name is unknown.</exception>
    public static CalculatorUnits Of(string? calculator) =>
        Find(calculator)
        ?? throw new RefusalException(
            $"'{calculator}' is not a known calculator.",
            $"use one of {string.Join(", ", Names)}."
        );

    /// <summary>The displacement that phonopy uses for a calculator when none is given, in Å.</summary>
    public static double DefaultAmplitude(string? calculator)
    {
        // Programs that work in bohr get 0.02 bohr, which is about 0.01 Å. DFTB+ is the exception.
        double unit = Of(calculator).Length;
        bool isDoubled = unit != 1 && CanonicalName(calculator!) != "dftbp";
        return unit * (isDoubled ? 0.02 : 0.01);
    }

    /// <summary>eV/Å² in a unit of force constants that phonopy.yaml or force_constants.hdf5 names, or null.</summary>
    internal static double? ForceConstantsNamed(string unit) =>
        Table
            .Select(row => row.Units)
            .FirstOrDefault(units => units.ForceConstantsName.Equals(unit.Trim(), StringComparison.OrdinalIgnoreCase))
            ?.ForceConstants;

    /// <summary>The name under which phonopy.yaml stores a calculator: "qe" for "pwscf", "dftbp" for "DFTB+".</summary>
    internal static string CanonicalName(string name) =>
        name.Trim().ToLowerInvariant() switch
        {
            "pwscf" or "espresso" => "qe",
            "dftb+" => "dftbp",
            "fhi-aims" => "aims",
            "xyz" => "extxyz",
            var other => other,
        };

    private static (string, CalculatorUnits)[] MakeTable()
    {
        var bohr = ("au", Bohr);
        var evPerAngstrom = ("eV/angstrom", 1.0);
        var hartree = ("hartree", Hartree);
        var hartreePerBohr = ("hartree/au", Hartree / Bohr);
        var atomic = new CalculatorUnits(bohr, hartreePerBohr, hartree, "hartree/au^2");
        var rydberg = new CalculatorUnits(bohr, ("Ry/au", Rydberg / Bohr), ("Ry", Rydberg), "Ry/au^2");
        var mixed = new CalculatorUnits(bohr, evPerAngstrom, ("eV", 1), "eV/angstrom.au");
        return
        [
            ("abacus", mixed),
            ("abinit", new(bohr, evPerAngstrom, hartree, "eV/angstrom.au")),
            ("aims", Default),
            ("castep", Default),
            ("cp2k", new(("angstrom", 1), hartreePerBohr, hartree, "hartree/angstrom.au")),
            ("crystal", Default),
            ("dftbp", atomic),
            ("elk", atomic),
            ("exciting", atomic),
            ("extxyz", Default),
            ("fleur", atomic),
            ("lammps", Default),
            ("pwmat", Default),
            ("qe", rydberg),
            ("qlm", rydberg),
            ("siesta", mixed),
            ("turbomole", atomic),
            ("vasp", Default),
            ("wien2k", new(bohr, ("mRy/au", Rydberg / 1000 / Bohr), ("Ry", Rydberg), "mRy/au^2")),
        ];
    }
}

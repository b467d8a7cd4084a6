using MathNet.Numerics;

namespace Phonoplan.Volume;

/// <summary>The crystal in equilibrium at one temperature. Molar quantities are per mole of cells.</summary>
/// <param name="Temperature">In K.</param>
/// <param name="State">
/// The fit of F + PV: its energy is the Gibbs energy, and it gives the volume and the isothermal bulk modulus.
/// </param>
/// <param name="FreeEnergies">F + PV at each sampled volume, in eV.</param>
/// <param name="Expansion">The volumetric expansion (∂V/∂T)/V, in 1/K.</param>
/// <param name="HeatCapacity">C_P = −T ∂²G/∂T², in J/(K·mol).</param>
/// <param name="EntropyByVolume">The phonons' entropy as a polynomial in V, lowest power first, in J/(K·mol).</param>
/// <param name="HeatCapacityByVolume">The same for their C_V.</param>
public sealed record QuasiHarmonicPoint(
    double Temperature,
    EquationOfState State,
    ImmutableArray<double> FreeEnergies,
    double Expansion,
    double HeatCapacity,
    ImmutableArray<double> EntropyByVolume,
    ImmutableArray<double> HeatCapacityByVolume
)
{
    private const double GigapascalPerMolar =
        Units.GigapascalPerEvPerCubicAngstrom / (1000 * Units.KilojoulePerMolePerEv);

    // In GPa/K. Near T = 0 the Grüneisen parameter would be a ratio of two rounding errors.
    private const double LeastCapacity = 1e-10;

    /// <summary>
    /// The phonons' ∂S/∂V, in GPa/K. Without electronic excitations it equals the expansion times the bulk modulus.
    /// </summary>
    public double EntropySlope =>
        new Polynomial([.. EntropyByVolume]).Differentiate().Evaluate(State.Volume) * GigapascalPerMolar;

    /// <summary>
    /// C_P by a second route, C_V + T (∂V/∂T)(∂S/∂V), in J/(K·mol). It leaves out the electrons' heat capacity.
    /// </summary>
    public double HeatCapacityFromEntropy =>
        ConstantVolumeCapacity + Temperature * Expansion * State.Volume * EntropySlope / GigapascalPerMolar;

    /// <summary>The thermodynamic Grüneisen parameter βB V/C_V, with the phonons' C_V; 0 where that vanishes.</summary>
    public double Gruneisen
    {
        get
        {
            double capacityPerVolume = ConstantVolumeCapacity * GigapascalPerMolar / State.Volume;
            return capacityPerVolume > LeastCapacity ? Expansion * State.BulkModulus / capacityPerVolume : 0;
        }
    }

    private double ConstantVolumeCapacity => Polynomial.Evaluate(State.Volume, [.. HeatCapacityByVolume]);
}

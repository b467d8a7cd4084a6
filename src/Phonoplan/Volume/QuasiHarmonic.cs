using MathNet.Numerics;
using Phonoplan.Harmonic;

namespace Phonoplan.Volume;

/// <summary>One volume of a quasi-harmonic calculation. Everything refers to the same cell.</summary>
/// <param name="Volume">In Å³.</param>
/// <param name="Energy">The static energy, in eV.</param>
/// <param name="Phonons">The harmonic thermal properties per mole of these cells, at rising temperatures that all volumes share.</param>
public sealed record VolumeSample(double Volume, double Energy, ImmutableArray<ThermalPoint> Phonons)
{
    /// <summary>The free energy of the electrons in eV, static energy included, at the first or all of those
    /// temperatures. If given, it replaces <see cref="Energy"/>.</summary>
    public ImmutableArray<double> ElectronicFreeEnergies { get; init; } = [];
}

/// <summary>The crystal in equilibrium at one temperature. Molar quantities are per mole of cells.</summary>
/// <param name="Temperature">In K.</param>
/// <param name="State">The fit of F + PV: its energy is the Gibbs energy, and it gives the volume and the isothermal bulk modulus.</param>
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

    /// <summary>The phonons' ∂S/∂V, in GPa/K. Without electronic excitations it equals the expansion times the bulk modulus.</summary>
    public double EntropySlope =>
        new Polynomial([.. EntropyByVolume]).Differentiate().Evaluate(State.Volume) * GigapascalPerMolar;

    /// <summary>C_P by a second route, C_V + T (∂V/∂T)(∂S/∂V), in J/(K·mol). It leaves out the electrons' heat capacity.</summary>
    public double HeatCapacityFromEntropy =>
        ConstantVolumeCapacity + Temperature * Expansion * State.Volume * EntropySlope / GigapascalPerMolar;

    /// <summary>The thermodynamic Grüneisen parameter βB V/C_V, with the phonons' C_V; 0 where that vanishes.</summary>
    public double Gruneisen =>
        ConstantVolumeCapacity * GigapascalPerMolar / State.Volume is > 1e-10 and var capacity
            ? Expansion * State.BulkModulus / capacity
            : 0;

    private double ConstantVolumeCapacity => Polynomial.Evaluate(State.Volume, [.. HeatCapacityByVolume]);
}

/// <summary>The quasi-harmonic approximation, G(T, P) = min over V of [E(V) + F_phonons(T, V) + PV].</summary>
/// <param name="Samples">The volumes.</param>
/// <param name="Points">The equilibrium at each temperature but the last, which only serves the derivatives.</param>
public sealed record QuasiHarmonic(ImmutableArray<VolumeSample> Samples, ImmutableArray<QuasiHarmonicPoint> Points)
{
    /// <summary>The points whose minimum lies outside the sampled volumes, and so is an extrapolation.</summary>
    public IEnumerable<QuasiHarmonicPoint> Extrapolated =>
        Points.Where(point =>
            point.State.Volume < Samples.Min(sample => sample.Volume)
            || point.State.Volume > Samples.Max(sample => sample.Volume)
        );

    /// <summary>Fits an equation of state at each temperature, and differentiates along the parabola through three neighbouring ones.</summary>
    /// <param name="samples">Four or more volumes.</param>
    /// <param name="form">The equation of state.</param>
    /// <param name="pressure">In GPa.</param>
    /// <param name="maxTemperature">The results end at the temperature nearest to this, in K.</param>
    /// <exception cref="RefusalException">The samples' temperatures differ or are too few, or a fit fails.</exception>
    public static QuasiHarmonic Compute(
        IEnumerable<VolumeSample> samples,
        EosForm form = EosForm.Vinet,
        double pressure = 0,
        double maxTemperature = double.MaxValue
    )
    {
        ImmutableArray<VolumeSample> all = [.. samples];
        double[] kelvin = SharedTemperatures(all, maxTemperature),
            volumes = [.. all.Select(sample => sample.Volume)];
        double[][] free =
        [
            .. kelvin.Select(
                (_, t) =>
                    all.Select(sample =>
                            (sample.ElectronicFreeEnergies.IsEmpty ? sample.Energy : sample.ElectronicFreeEnergies[t])
                            + sample.Phonons[t].FreeEnergy / Units.KilojoulePerMolePerEv
                            + pressure * sample.Volume / Units.GigapascalPerEvPerCubicAngstrom
                        )
                        .ToArray()
            ),
        ];
        EquationOfState[] states = [.. kelvin.Select((temperature, t) => FitAt(temperature, form, volumes, free[t]))];
        return new(
            all,
            [
                .. kelvin
                    .SkipLast(1)
                    .Select(
                        (temperature, t) =>
                            new QuasiHarmonicPoint(
                                temperature,
                                states[t],
                                [.. free[t]],
                                Expansion: temperature == 0
                                    ? 0
                                    : Derivatives(kelvin, t, i => states[i].Volume).First / states[t].Volume,
                                HeatCapacity: -temperature
                                    * Derivatives(kelvin, t, i => states[i].Energy).Second
                                    * 1000
                                    * Units.KilojoulePerMolePerEv,
                                Quartic(volumes, [.. all.Select(sample => sample.Phonons[t].Entropy)]),
                                Quartic(volumes, [.. all.Select(sample => sample.Phonons[t].HeatCapacity)])
                            )
                    ),
            ]
        );
    }

    private static double[] SharedTemperatures(ImmutableArray<VolumeSample> samples, double highest)
    {
        int count = samples.IsEmpty
            ? 0
            : samples.Min(sample =>
                Math.Min(
                    sample.Phonons.Length,
                    sample.ElectronicFreeEnergies is [_, ..] electrons ? electrons.Length : int.MaxValue
                )
            );
        double[] kelvin = [.. Enumerable.Range(0, count).Select(t => samples[0].Phonons[t].Temperature)];
        if (count < 3 || kelvin.Zip(kelvin.Skip(1)).Any(pair => !(pair.First < pair.Second)))
            throw new RefusalException(
                "the quasi-harmonic approximation needs three or more rising temperatures.",
                "compute the thermal properties on a range of temperatures."
            )
            {
                Remedies = [Remedy.Temperatures],
            };
        if (
            samples.FirstOrDefault(sample =>
                kelvin.Where((temperature, t) => Math.Abs(sample.Phonons[t].Temperature - temperature) > 1e-5).Any()
            ) is
            { } odd
        )
            throw new RefusalException(
                FormattableString.Invariant($"the temperatures at {odd.Volume} Å³ are not those of the first volume."),
                "use the same lowest temperature and step for all."
            )
            {
                Remedies = [Remedy.Temperatures],
            };
        int last = Enumerable.Range(0, count).MinBy(t => Math.Abs(kelvin[t] - Math.Min(highest, kelvin[^1])));
        return kelvin[..Math.Clamp(last + 2, 3, count)];
    }

    private static EquationOfState FitAt(double temperature, EosForm form, double[] volumes, double[] energies)
    {
        try
        {
            return EquationOfState.Fit(form, volumes, energies);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(
                FormattableString.Invariant($"at {temperature} K, {refusal.Cause}"),
                temperature > 0 ? $"stop at a lower temperature, or {refusal.Fix}" : refusal.Fix
            )
            {
                Remedies = [Remedy.Temperatures],
            };
        }
    }

    // Of the parabola through a point and its neighbours, or through the first three points.
    private static (double First, double Second) Derivatives(double[] x, int at, Func<int, double> y)
    {
        int i = Math.Max(at, 1);
        double left = (y(i) - y(i - 1)) / (x[i] - x[i - 1]),
            right = (y(i + 1) - y(i)) / (x[i + 1] - x[i]),
            half = (right - left) / (x[i + 1] - x[i - 1]);
        return (left + half * (2 * x[at] - x[i - 1] - x[i]), 2 * half);
    }

    // Fitted about the mean volume, where the problem is well conditioned, and then expanded in powers of V.
    private static ImmutableArray<double> Quartic(double[] volumes, double[] values)
    {
        Numerics.Workers.BindMathNet();
        double middle = volumes.Average();
        double[] centred = Fit.Polynomial(
                [.. volumes.Select(volume => volume - middle)],
                values,
                Math.Min(4, volumes.Distinct().Count() - 1)
            ),
            powers = new double[5];
        for (int k = 0; k < centred.Length; k++)
        for (int j = 0; j <= k; j++)
            powers[j] += centred[k] * SpecialFunctions.Binomial(k, j) * Math.Pow(-middle, k - j);
        return [.. powers];
    }
}

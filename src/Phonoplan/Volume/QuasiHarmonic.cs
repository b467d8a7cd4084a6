using MathNet.Numerics;

namespace Phonoplan.Volume;

/// <summary>The quasi-harmonic approximation, G(T, P) = min over V of [E(V) + F_phonons(T, V) + PV].</summary>
/// <param name="Samples">The volumes.</param>
/// <param name="Points">The equilibrium at each temperature but the last, which only serves the derivatives.</param>
public sealed record QuasiHarmonic(ImmutableArray<VolumeSample> Samples, ImmutableArray<QuasiHarmonicPoint> Points)
{
    // In K. Tables of thermal properties print more decimals than this.
    private const double SameTemperature = 1e-5;

    /// <summary>The points whose minimum lies outside the sampled volumes, and so is an extrapolation.</summary>
    public IEnumerable<QuasiHarmonicPoint> Extrapolated =>
        Points.Where(point =>
            point.State.Volume < Samples.Min(sample => sample.Volume)
            || point.State.Volume > Samples.Max(sample => sample.Volume)
        );

    /// <summary>
    /// Fits an equation of state at each temperature, and differentiates along the parabola through three neighbouring
    /// ones.
    /// </summary>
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
        double[] kelvin = SharedTemperatures(all, maxTemperature);
        double[] volumes = [.. all.Select(sample => sample.Volume)];
        var free = new double[kelvin.Length][];
        var states = new EquationOfState[kelvin.Length];
        for (int t = 0; t < kelvin.Length; t++)
        {
            free[t] = [.. all.Select(sample => FreeEnergy(sample, t, pressure))];
            states[t] = FitAt(kelvin[t], form, volumes, free[t]);
        }

        QuasiHarmonicPoint PointAt(int t)
        {
            double volumeSlope = Derivatives(kelvin, t, i => states[i].Volume).First;
            double gibbsCurvature = Derivatives(kelvin, t, i => states[i].Energy).Second;
            return new(
                kelvin[t],
                states[t],
                [.. free[t]],
                Expansion: kelvin[t] == 0 ? 0 : volumeSlope / states[t].Volume,
                HeatCapacity: -kelvin[t] * gibbsCurvature * 1000 * Units.KilojoulePerMolePerEv,
                Quartic(volumes, [.. all.Select(sample => sample.Phonons[t].Entropy)]),
                Quartic(volumes, [.. all.Select(sample => sample.Phonons[t].HeatCapacity)])
            );
        }

        return new(all, [.. Enumerable.Range(0, kelvin.Length - 1).Select(PointAt)]);
    }

    // E + F_phonons + PV, in eV.
    private static double FreeEnergy(VolumeSample sample, int temperatureIndex, double pressure)
    {
        var electronic = sample.ElectronicFreeEnergies;
        double electrons = electronic.IsEmpty ? sample.Energy : electronic[temperatureIndex];
        double phonons = sample.Phonons[temperatureIndex].FreeEnergy / Units.KilojoulePerMolePerEv;
        return electrons + phonons + pressure * sample.Volume / Units.GigapascalPerEvPerCubicAngstrom;
    }

    private static int TemperatureCount(VolumeSample sample) =>
        sample.ElectronicFreeEnergies.IsEmpty
            ? sample.Phonons.Length
            : Math.Min(sample.Phonons.Length, sample.ElectronicFreeEnergies.Length);

    private static double[] SharedTemperatures(ImmutableArray<VolumeSample> samples, double highest)
    {
        int count = samples.IsEmpty ? 0 : samples.Min(TemperatureCount);
        double[] kelvin = [.. Enumerable.Range(0, count).Select(t => samples[0].Phonons[t].Temperature)];
        if (count < 3 || kelvin.Zip(kelvin.Skip(1)).Any(pair => !(pair.First < pair.Second)))
            throw new RefusalException(
                "the quasi-harmonic approximation needs three or more rising temperatures.",
                "compute the thermal properties on a range of temperatures."
            )
            {
                Remedies = [Remedy.Temperatures],
            };

        bool HasOthers(VolumeSample sample) =>
            Enumerable.Range(0, count).Any(t => Math.Abs(sample.Phonons[t].Temperature - kelvin[t]) > SameTemperature);
        if (samples.FirstOrDefault(HasOthers) is { } odd)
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
        double left = (y(i) - y(i - 1)) / (x[i] - x[i - 1]);
        double right = (y(i + 1) - y(i)) / (x[i + 1] - x[i]);
        double half = (right - left) / (x[i + 1] - x[i - 1]);
        return (left + half * (2 * x[at] - x[i - 1] - x[i]), 2 * half);
    }

    // Fitted about the mean volume, where the problem is well conditioned, and then expanded in powers of V.
    private static ImmutableArray<double> Quartic(double[] volumes, double[] values)
    {
        Numerics.Workers.BindMathNet();
        double middle = volumes.Average();
        int degree = Math.Min(4, volumes.Distinct().Count() - 1);
        double[] centred = Fit.Polynomial([.. volumes.Select(volume => volume - middle)], values, degree);
        var powers = new double[5];
        for (int k = 0; k < centred.Length; k++)
        {
            for (int j = 0; j <= k; j++)
                powers[j] += centred[k] * SpecialFunctions.Binomial(k, j) * Math.Pow(-middle, k - j);
        }
        return [.. powers];
    }
}

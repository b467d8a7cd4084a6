using Phonoplan.Harmonic;
using Phonoplan.Volume;

namespace Phonoplan.Tests.Volume;

public class QuasiHarmonicTests
{
    private static readonly double[] Volumes = [36, 37.5, 39, 40.5, 42, 43.5, 45];
    private static readonly EquationOfState Solid = new(EosForm.Murnaghan, -1e4, 90, 4.3, 40);

    [Test]
    public void EachForm_HasItsParametersAsDerivativesAndIsRecoveredByTheFit([Values] EosForm form)
    {
        var state = Solid with { Form = form, Energy = -5 };
        const double H = 0.02;
        double Pressure(double v) =>
            -(state.EnergyAt(v + H) - state.EnergyAt(v - H)) / (2 * H) * Units.GigapascalPerEvPerCubicAngstrom;
        double Modulus(double v) => -v * (Pressure(v + H) - Pressure(v - H)) / (2 * H);
        double[] measured =
        [
            state.EnergyAt(40),
            Pressure(40),
            Modulus(40),
            (Modulus(40 + H) - Modulus(40 - H)) / (Pressure(40 + H) - Pressure(40 - H)),
        ];
        Assert.That(measured, Is.EqualTo([-5, 0, 90, 4.3]).Within(1e-3)); // Finite differences.

        var fit = EquationOfState.Fit(form, Volumes, [.. Volumes.Select(state.EnergyAt)]);
        Assert.That(
            new[] { fit.Energy, fit.BulkModulus, fit.PressureDerivative, fit.Volume },
            Is.EqualTo([-5, 90, 4.3, 40]).Within(1e-7)
        );
    }

    [Test]
    public void ThermalPressure_ExpandsTheSolidAsTheClosedFormSays(
        [Values(0, 0.5)] double pressure,
        [Values] bool fromElectrons
    )
    {
        // F = −aTV acts as a pressure −aT, so V = V₀ (1 + B′(P − aT)/B₀)^(−1/B′) and β = a/B. The fit is not exactly Murnaghan's, hence 0.1%.
        const double A = 1e-3;
        var result = QuasiHarmonic.Compute(Samples(A, fromElectrons), EosForm.Murnaghan, pressure, maxTemperature: 500);
        Assert.That(result.Points.Select(point => point.Temperature), Is.EqualTo([100, 200, 300, 400, 500]));
        foreach (var point in result.Points)
        {
            double modulus = 90 + 4.3 * (pressure - A * point.Temperature),
                volume = 40 * Math.Pow(modulus / 90, -1 / 4.3);
            // TVβ²B.
            double capacity =
                point.Temperature
                * volume
                * A
                * A
                / modulus
                / Units.GigapascalPerEvPerCubicAngstrom
                * 1000
                * Units.KilojoulePerMolePerEv;
            Assert.That(
                new[] { point.State.Volume, point.State.BulkModulus },
                Is.EqualTo([volume, modulus]).Within(0.1).Percent
            );
            Assert.That(
                new[] { point.Expansion, point.HeatCapacity },
                Is.EqualTo([A / modulus, capacity]).Within(1).Percent
            );
            if (!fromElectrons)
                Assert.That(
                    new[] { point.EntropySlope, point.HeatCapacityFromEntropy },
                    Is.EqualTo([A, capacity]).Within(1).Percent
                );
        }

        Assert.That(result.Extrapolated, Is.Empty);
    }

    [Test]
    public void MinimumPastTheLargestVolume_IsFlagged() =>
        Assert.That(
            QuasiHarmonic
                .Compute(Samples(0.02, false), EosForm.Murnaghan, maxTemperature: 500)
                .Extrapolated.Select(point => point.Temperature),
            Is.EqualTo([500])
        );

    [Test]
    public void EnergiesWithoutAMinimum_AreRefused() =>
        Assert.That(
            () => EquationOfState.Fit(EosForm.Vinet, Volumes, [.. Volumes.Select(v => -v * v)]),
            Throws.TypeOf<RefusalException>().With.Message.Contains("no minimum")
        );

    [Test]
    public void RepeatedVolumes_CountOnce() =>
        Assert.That(
            () => EquationOfState.Fit(EosForm.Vinet, [39, 40, 41, 40, 39], [-1, -2, -1, -2, -1]),
            Throws.TypeOf<RefusalException>().With.Message.Contains("there are 3")
        );

    private static IEnumerable<VolumeSample> Samples(double gigapascalPerKelvin, bool fromElectrons) =>
        Volumes.Select(volume =>
        {
            double entropy = gigapascalPerKelvin * volume / Units.GigapascalPerEvPerCubicAngstrom,
                molar = fromElectrons ? 0 : entropy * Units.KilojoulePerMolePerEv;
            double[] kelvin = [100, 200, 300, 400, 500, 600, 700];
            return new VolumeSample(
                volume,
                Solid.EnergyAt(volume),
                [.. kelvin.Select(t => new ThermalPoint(t, -t * molar, 1000 * molar, 0))]
            )
            {
                ElectronicFreeEnergies = fromElectrons
                    ? [.. kelvin.Select(t => Solid.EnergyAt(volume) - t * entropy)]
                    : [],
            };
        });
}

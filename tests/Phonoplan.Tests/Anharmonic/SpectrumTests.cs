using Phonoplan.Anharmonic;
using Phonoplan.Numerics;
using static Phonoplan.Testing.AnharmonicCrystal;

namespace Phonoplan.Tests.Anharmonic;

public class SpectrumTests
{
    private static readonly Vec3 Q = new(0.25, 0.5, 0);

    [Test]
    public void ImaginaryPart_AtAModesOwnFrequency_IsItsLinewidth([Values] bool isOnMesh)
    {
        var (phonons, q, conditions) = (
            Triclinic.On(new Int3(4, 2, 2)),
            isOnMesh ? Q : new(0.1, 0.2, 0.3),
            new ScatteringConditions([0, 500])
        );
        var widths = phonons.LinewidthsAt(q, conditions);
        ModeSpectrum absorption = SelfEnergy.Imaginary(
            phonons,
            q,
            widths.Frequencies,
            conditions,
            Processes.Absorption
        );
        ModeSpectrum decay = SelfEnergy.Imaginary(phonons, q, widths.Frequencies, conditions, Processes.Decay);
        Near.Values(
            Enumerable
                .Range(0, 18)
                .Select(at => absorption.Curve(at / 9, at % 9)[at % 9] + decay.Curve(at / 9, at % 9)[at % 9]),
            widths.Total,
            1e-12
        );
        Assert.That(absorption.Values[..81], Is.All.Zero, "Nothing is there to be absorbed at 0 K.");
    }

    [Test]
    public void RealPart_IsTheKramersKronigTransformOfTheImaginaryPart()
    {
        var (phonons, samples, conditions) = (
            Silicon.On(4),
            Samples(1500, 0.03),
            new ScatteringConditions([300], Broadening.Gaussian(0.1))
        );
        var transformed = SelfEnergy.KramersKronig(SelfEnergy.Imaginary(phonons, Q, samples, conditions));

        // Above all two-phonon energies (36 THz) neither way of rounding off the poles matters, apart from terms of (σ/6 THz)².
        var direct = SelfEnergy.Real(phonons, Q, samples[1400..], conditions, epsilon: 0.01);
        for (int band = 0; band < 6; band++)
            Near.Values(transformed.Curve(0, band)[1400..].ToArray(), direct.Curve(0, band).ToArray(), 1e-3);
    }

    [Test]
    public void SpectralFunction_ObeysTheSumRuleOfItsFirstMoment()
    {
        var imaginary = SelfEnergy.Imaginary(
            Silicon.On(4),
            default,
            Samples(1900, 0.02),
            new([1000], Broadening.Gaussian(0.5))
        );
        var spectral = SelfEnergy
            .SpectralFunction(imaginary, SelfEnergy.KramersKronig(imaginary))
            .In(SpectrumUnit.Millielectronvolt);
        double moment = spectral
            .Curve(0, 5)
            .ToArray()
            .Zip(spectral.Samples, (value, nu) => value * nu * spectral.Samples[1])
            .Sum();
        Assert.That(spectral.Frequencies[5], Is.EqualTo(4.1357 * imaginary.Frequencies[5]).Within(0.01));
        Assert.That(moment / spectral.Frequencies[5], Is.EqualTo(1).Within(0.01)); // ∫ ν A dν = ν₀, on steps a few times finer than the line.
    }

    [Test]
    public void JointDos_CountsEveryPairOfBandsOnceInEachClass()
    {
        var dos = TwoPhononDos.Plain(Triclinic.On(3).Mesh, new(0.1, 0.2, 0.3), Samples(4000, 0.02));
        Assert.That(0.02 * dos.Decay.Sum(), Is.EqualTo(81).Within(0.1)); // The trapezoid rule, on a curve with kinks.
        Assert.That(0.02 * (dos.Absorption.Sum() - dos.Absorption[0] / 2), Is.EqualTo(81).Within(0.1));
    }

    [Test]
    public void WeightedJointDos_IsThePlainDecayAtZeroKelvin_AndPerFrequenciesHasTheirInverseUnit()
    {
        var (mesh, samples) = (Silicon.On(4).Mesh, Samples(5, 2).Select(step => 26 + step).ToImmutableArray());
        var weighted = TwoPhononDos.Weighted(mesh, Q, samples, new([0]))[0];
        Near.Values(weighted.Decay, TwoPhononDos.Plain(mesh, Q, samples).Decay, 1e-12);

        // Two phonons that add up to 34 THz both lie between 15 and 18 THz.
        Assert.That(
            weighted.Decay[4] / TwoPhononDos.Weighted(mesh, Q, samples, new([0]), perFrequencies: true)[0].Decay[4],
            Is.InRange(15 * 15, 18 * 18)
        );
    }

    private static ImmutableArray<double> Samples(int count, double step) =>
        [.. Enumerable.Range(0, count).Select(s => s * step)];
}

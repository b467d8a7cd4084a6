using Phonoplan.Anharmonic;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Anharmonic;

/// <summary>The forms of the scattering calls that are hard to misuse agree with the plain ones.</summary>
public class SafeScatteringTests
{
    private static readonly ScatteringConditions Conditions = new([100, 300], Broadening.Gaussian(0.5));
    private static readonly Lazy<ThreePhonons> Phonons = new(() => AnharmonicCrystal.Silicon.On(4));
    private static readonly Vec3 Q = new(0.25, 0, 0);

    [Test]
    public void ResultsByKelvin_AreThoseAtItsPlace()
    {
        var result = ThermalConductivity.Rta(Phonons.Value, Conditions);
        var widths = result.Carriers[1].Linewidths;
        var spectrum = SelfEnergy.Imaginary(Phonons.Value, Q, [5, 10], Conditions);
        var bands = Enumerable.Range(0, 6);

        using var all = Assert.EnterMultipleScope();
        Assert.That(result.KappaAtKelvin(300), Is.EqualTo(result.Kappa(1)).And.Not.EqualTo(result.Kappa(0)));
        Assert.That(result.FlowAtKelvin(100), Is.SameAs(result.Relaxation[0]));
        Assert.That(widths.AtKelvin(300), Is.EqualTo(bands.Select(band => widths[1, band])));
        Assert.That(widths.LifetimesAtKelvin(300), Is.EqualTo(bands.Select(band => widths.Lifetime(1, band))));
        Assert.That(spectrum.CurveAtKelvin(300, 4).ToArray(), Is.EqualTo(spectrum.Curve(1, 4).ToArray()));
    }

    [Test]
    public void TemperatureThatWasNotComputed_IsRefusedWithTheList()
    {
        var result = ThermalConductivity.Rta(Phonons.Value, Conditions);
        var refusal = Assert.Throws<ArgumentOutOfRangeException>(() => result.KappaAtKelvin(1))!;
        Assert.That(refusal.ParamName, Is.EqualTo("kelvin"));
        Assert.That(refusal.Message, Does.Contain("100 K, 300 K"));
    }

    [Test]
    public void MeshOfConstants_IsTheOneBuiltByHand()
    {
        var polar = AnharmonicCrystal.Triclinic.Dynamics;
        var symmetry = CrystalSymmetry.Find(polar.Primitive);
        var byHand = new ScatteringMesh(
            new(polar.Constants, polar.Born!.Symmetrise(symmetry)),
            QGrid.GammaCentred(polar.Primitive.Lattice, new Int3(2, 3, 4)),
            symmetry
        );
        var mesh = ScatteringMesh.Of(polar.Constants, new(2, 3, 4), polar.Born);
        Assert.That(mesh.Points, Is.EqualTo(byHand.Points));
        Assert.That(mesh.Modes.Frequencies(1).ToArray(), Is.EqualTo(byHand.Modes.Frequencies(1).ToArray()));
    }

    [Test]
    public void LongCalculation_ReportsAndStops(
        [Values("linewidths", "rta", "lbte", "imaginary", "real", "plain", "weighted")] string name
    )
    {
        var phonons = Phonons.Value;
        ImmutableArray<Vec3> points = [.. phonons.Mesh.Points.Select(point => point.Q)];
        ImmutableArray<double> samples = [5, 10];
        Watched.AssertReportsAndStops<object>(
            (progress, token) =>
                name switch
                {
                    "linewidths" => phonons.LinewidthsAt(points, Conditions, progress, token),
                    "rta" => ThermalConductivity.Rta(phonons, Conditions, null, progress, token),
                    "lbte" => ThermalConductivity.Lbte(phonons, Conditions, null, progress, token),
                    "imaginary" => SelfEnergy.Imaginary(
                        phonons,
                        Q,
                        samples,
                        Conditions,
                        Processes.All,
                        progress,
                        token
                    ),
                    "real" => SelfEnergy.Real(phonons, Q, samples, Conditions, 0.05, progress, token),
                    "plain" => TwoPhononDos.Plain(phonons.Mesh, Q, samples, default, progress, token),
                    _ => TwoPhononDos.Weighted(phonons.Mesh, Q, samples, Conditions, false, progress, token),
                }
        );
    }
}

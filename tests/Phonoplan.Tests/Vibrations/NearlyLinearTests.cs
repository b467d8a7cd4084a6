using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Tests.Vibrations;

/// <summary>A straight molecule stays straight when its coordinates are rounded.</summary>
public class NearlyLinearTests
{
    private static readonly Vec3 Axis = new Vec3(1, 2, 3) / Math.Sqrt(14);

    [Test]
    public void ThirdRotation_IsRefused([Range(3, 10)] int decimals) =>
        Assert.That(
            () => NormalModes.FromHessian(Cyanide(decimals), new double[81], SumRule.Polyatomic),
            Throws.TypeOf<RefusalException>().With.Message.Contains("on a line")
        );

    [Test]
    public void BentFrame_IsNotSpunAboutTheAxis([Range(3, 10)] int decimals)
    {
        var exact = Cyanide(15);
        var frame = exact.Positions.SetItem(1, exact.Positions[1] + new Vec3(0.1, -0.05, 0));
        var change = Alignment.Onto(Cyanide(decimals), frame).Rotation - Alignment.Onto(exact, frame).Rotation;
        const double Arithmetic = 1e-5; // The turn about the axis hangs on a bias of only 1e7 times the last bit.
        Assert.That(change.MaxAbs, Is.LessThan(Math.Pow(10, -decimals) + Arithmetic));
    }

    private static Geometry Cyanide(int decimals)
    {
        Nucleus At(string symbol, double along)
        {
            var (x, y, z) = along * Axis;
            return new(
                Element.Of(symbol),
                new(Math.Round(x, decimals), Math.Round(y, decimals), Math.Round(z, decimals))
            );
        }

        return new([At("H", -0.71), At("C", 0.355), At("N", 1.511)]);
    }
}

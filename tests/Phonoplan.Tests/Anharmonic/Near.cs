using Phonoplan.Numerics;

namespace Phonoplan.Tests.Anharmonic;

/// <summary>Comparisons to within a fraction of the largest expected value, which must not be zero.</summary>
internal static class Near
{
    public static void Values(IEnumerable<double> actual, IEnumerable<double> expected, double ofLargest)
    {
        double[] wanted = [.. expected];
        Assert.That(wanted.Max(Math.Abs), Is.GreaterThan(0));
        Assert.That(actual.ToArray(), Is.EqualTo(wanted).Within(ofLargest * wanted.Max(Math.Abs)));
    }

    public static void Tensor(Mat3 actual, Mat3 expected, double ofLargest) =>
        Values(actual.ToArray(), expected.ToArray(), ofLargest);
}

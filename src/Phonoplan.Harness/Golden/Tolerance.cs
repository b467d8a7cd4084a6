namespace Phonoplan.Harness;

/// <summary>
/// A number passes when |actual − expected| ≤ Absolute + Relative·|expected| + OfLargest·max|expected|.
/// </summary>
/// <param name="Absolute">In the unit of the value.</param>
/// <param name="Relative">A fraction of the expected value.</param>
/// <param name="OfLargest">A fraction of the largest expected magnitude under the same key.</param>
public sealed record Tolerance(double Absolute = 0, double Relative = 0, double OfLargest = 0)
{
    internal double Allowed(double expected, double largest) =>
        Absolute + Relative * Math.Abs(expected) + OfLargest * largest;
}

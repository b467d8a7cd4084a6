using Phonoplan.Harmonic;

namespace Phonoplan.Plans.Steps;

/// <summary>What golden files keep of a density of states.</summary>
internal static class DosSummary
{
    /// <summary>
    /// The area and the mean frequency of each curve, which move little when rounding moves a sampling point.
    /// </summary>
    public static object Of(DensityOfStates dos) =>
        Enumerable.Range(0, dos.CurveCount).Select(index => OfCurve(dos, index)).ToArray();

    private static object OfCurve(DensityOfStates dos, int index)
    {
        double[] curve = dos.Curve(index).ToArray();
        double pitch = dos.Frequencies.Length > 1 ? dos.Frequencies[1] - dos.Frequencies[0] : 0;
        double sum = curve.Sum();
        double firstMoment = curve.Zip(dos.Frequencies, (density, frequency) => density * frequency).Sum();
        return new { states = sum * pitch, mean_frequency = firstMoment / sum };
    }
}

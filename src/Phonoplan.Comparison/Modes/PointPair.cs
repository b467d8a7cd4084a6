namespace Phonoplan.Comparing;

/// <summary>A q-point of the reference, and the other file's point that stands for it.</summary>
internal sealed record PointPair(ModePoint Reference, ModePoint Other)
{
    /// <summary>False when the two are only equivalent, so that their vectors cannot be compared.</summary>
    public bool IsSamePoint => (Reference.Q - Other.Q).MaxAbs < ModePoint.QTolerance;

    /// <summary>Ranges of modes that are degenerate in the reference.</summary>
    public IEnumerable<int[]> DegenerateSets(double tolerance)
    {
        double[] frequencies = Reference.Frequencies;
        int start = 0;
        for (int end = 1; end <= frequencies.Length; end++)
        {
            if (end < frequencies.Length && frequencies[end] - frequencies[end - 1] <= tolerance)
                continue;
            yield return [.. Enumerable.Range(start, end - start)];
            start = end;
        }
    }

    /// <summary>
    /// The pair with its acoustic modes at Γ set to zero, where both lie within the noise. The square root turns a
    /// rounding error of 10⁻⁸ in a zero eigenvalue into 10⁻³ THz, of either sign.
    /// </summary>
    public PointPair WithoutAcousticNoise(double noise)
    {
        if (!Reference.IsGamma)
            return this;
        double[] expected = [.. Reference.Frequencies];
        double[] found = [.. Other.Frequencies];
        int[] acoustic = [.. Enumerable.Range(0, expected.Length).OrderBy(band => Math.Abs(expected[band])).Take(3)];
        foreach (int band in acoustic)
            if (Math.Abs(expected[band]) <= noise && Math.Abs(found[band]) <= noise)
                expected[band] = found[band] = 0;
        return new(Reference with { Frequencies = expected }, Other with { Frequencies = found });
    }
}

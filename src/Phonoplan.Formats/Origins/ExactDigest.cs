namespace Phonoplan.Formats.Origins;

/// <summary>The digest of numbers that are stored in binary, in which the change of any one bit shows.</summary>
/// <remarks>A projection would miss damage to small values that stand beside large ones.</remarks>
internal static class ExactDigest
{
    // Odd, so that each step can be undone and no single change is lost. Stored records depend on it.
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    public static Digest Of(params ReadOnlySpan<double[]> tables)
    {
        ulong hash = 1;
        long count = 0;
        foreach (double[] table in tables)
        {
            count += table.Length;
            foreach (double value in table)
            {
                hash = (hash ^ BitConverter.DoubleToUInt64Bits(value)) * Multiplier;
                hash ^= hash >> 32;
            }
        }

        return new(count, hash >> 32, hash & uint.MaxValue, Tolerance: 0);
    }
}

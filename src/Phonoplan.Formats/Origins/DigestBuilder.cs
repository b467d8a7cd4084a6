using Phonoplan.Numerics;

namespace Phonoplan.Formats.Origins;

/// <summary>Makes one <see cref="Digest"/> of values that come in parts.</summary>
/// <remarks>Stored records depend on the weights: to change them is to raise <see cref="Origin.Version"/>.</remarks>
internal sealed class DigestBuilder
{
    // Processors differ in the last few bits of a computed value, and far less than this share of the norm.
    private const double RelativeRounding = 1e-9;
    private const double NotFinite = -12345.678;

    // Knuth's linear congruential generator, of which the upper bits give the weights.
    private const ulong Multiplier = 6364136223846793005;
    private const ulong Increment = 1442695040888963407;

    private ulong state = 1;
    private long count;
    private double first;
    private double second;
    private double squares;

    public DigestBuilder Add(ReadOnlySpan<double> values)
    {
        foreach (double given in values)
        {
            state = state * Multiplier + Increment;
            if (given == 0)
                continue;
            double value = double.IsFinite(given) ? given : NotFinite;
            first += value * Weight((short)(state >> 48));
            second += value * Weight((short)(state >> 32));
            squares += value * value;
        }

        count += values.Length;
        return this;
    }

    public DigestBuilder Add(double value) => Add([value]);

    public DigestBuilder Add(Vec3 vector) => Add([vector[0], vector[1], vector[2]]);

    /// <param name="resolution">The change in each value that means nothing, such as its last printed decimal.</param>
    /// <param name="relative">The share of the norm that means nothing.</param>
    public Digest Finish(double resolution = 0, double relative = RelativeRounding) =>
        new(count, first, second, resolution * Math.Sqrt(count) + relative * Math.Sqrt(squares));

    // Between 1/2 and 1 in size, and of either sign.
    private static double Weight(short bits) => bits / 65536.0 + (bits >> 15) + 0.5;
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Phonoplan.Harmonic;

/// <summary>
/// Replaces any number of weighted frequencies by about a thousand that give the same sum for every smooth function.
/// </summary>
/// <remarks>
/// Each octave has 16 bins, and each bin keeps the first eight moments of its frequencies. These fix the weights of
/// eight Chebyshev nodes that sum every polynomial of degree 7 exactly. The thermal functions are analytic within a
/// distance ν of ν, which is at least 32 half-widths of a bin, so the error is of order 2 × 64⁻⁸ ≈ 10⁻¹⁴. A mode then
/// costs the same for one temperature as for a thousand.
/// </remarks>
internal sealed class SpectrumQuadrature
{
    private const int Nodes = 8;

    // The bin is the exponent and the first four bits of the mantissa; the other 48 bits are the place within it.
    private const int PlaceBits = 48;
    private const int FirstBin = (1023 - 16) << 4;
    private const int Bins = 64 << 4;

    private readonly double[] moments = new double[Bins * Nodes];

    /// <summary>Adds a frequency from 2⁻¹⁶ up to 2⁴⁸.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double frequency, double weight)
    {
        long bits = BitConverter.DoubleToInt64Bits(frequency);
        var bin = MemoryMarshal.Cast<double, Vector128<double>>(
            moments.AsSpan(((int)(bits >> PlaceBits) - FirstBin) * Nodes, Nodes)
        );
        double t = (bits & ((1L << PlaceBits) - 1)) * (2.0 / (1L << PlaceBits)) - 1;
        double square = t * t;
        Vector128<double> low = Vector128.Create(weight, weight * t);
        Vector128<double> high = low * (square * square);
        bin[0] += low;
        bin[1] += low * square;
        bin[2] += high;
        bin[3] += high * square;
    }

    /// <summary>The nodes of the occupied bins. Some weights are negative.</summary>
    public (double[] Frequencies, double[] Weights) Finish()
    {
        var frequencies = new List<double>();
        var weights = new List<double>();
        Span<double> lagrange = stackalloc double[Nodes];
        for (int k = 0; k < Nodes; k++)
        {
            Lagrange(k, lagrange);
            for (int bin = 0; bin < Bins; bin++)
            {
                if (moments[bin * Nodes] == 0)
                    continue;
                double weight = 0;
                for (int m = 0; m < Nodes; m++)
                    weight += lagrange[m] * moments[bin * Nodes + m];
                frequencies.Add(double.Lerp(Edge(bin), Edge(bin + 1), (1 + Node(k)) / 2));
                weights.Add(weight);
            }
        }

        return ([.. frequencies], [.. weights]);
    }

    private static double Edge(int bin) => BitConverter.Int64BitsToDouble((long)(bin + FirstBin) << PlaceBits);

    private static double Node(int k) => Math.Cos(Math.PI * (k + 0.5) / Nodes);

    // The coefficients of the polynomial that is 1 at node k and 0 at the others.
    private static void Lagrange(int k, Span<double> coefficients)
    {
        coefficients.Clear();
        coefficients[0] = 1;
        for (int other = 0; other < Nodes; other++)
        {
            if (other == k)
                continue;

            // Multiplies the polynomial by (t − t_other)/(t_k − t_other).
            for (int m = Nodes - 1; m >= 0; m--)
            {
                double lower = m > 0 ? coefficients[m - 1] : 0;
                coefficients[m] = (lower - Node(other) * coefficients[m]) / (Node(k) - Node(other));
            }
        }
    }
}

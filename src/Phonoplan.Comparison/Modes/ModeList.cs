using System.Numerics;
using System.Runtime.InteropServices;
using Phonoplan.Formats;
using Phonoplan.Numerics;

namespace Phonoplan.Comparing;

/// <summary>What a band, mesh or q-point file holds for one q-point. What it lacks is empty.</summary>
/// <param name="Q">Reduced coordinates.</param>
/// <param name="Frequencies">In ascending order, as the next two follow.</param>
/// <param name="Vectors">A row for each mode.</param>
/// <param name="Velocities">Three numbers for each mode.</param>
/// <param name="Matrix">The dynamical matrix.</param>
/// <param name="Weight">One number, on a mesh.</param>
internal sealed record ModePoint(
    Vec3 Q,
    double[] Frequencies,
    Complex[] Vectors,
    double[] Velocities,
    Complex[] Matrix,
    double[] Weight
)
{
    public const double QTolerance = 1e-5;

    public bool IsGamma => Q.Centre().MaxAbs < QTolerance;

    public override string ToString() =>
        FormattableString.Invariant($"q = ({Q.X + 0:0.#####}, {Q.Y + 0:0.#####}, {Q.Z + 0:0.#####})");
}

internal static class ModeList
{
    public static bool IsIn(Quantities file) =>
        file.Numbers.GetValueOrDefault(QuantityNames.QPoint) is { Values.Length: >= 3 }
        && file.Numbers.GetValueOrDefault(QuantityNames.Frequency) is { Values.Length: > 0 };

    /// <summary>Takes the modes out of a file.</summary>
    public static ModePoint[] Take(Quantities file)
    {
        int count = file.Numbers[QuantityNames.QPoint].Values.Length / 3,
            n = Math.Max(1, file.Numbers[QuantityNames.Frequency].Values.Length / count);
        double[][] Split(string name, long each) =>
            file.Take(name) switch
            {
                null => [.. Enumerable.Repeat<double[]>([], count)],
                var block when block.Values.Length == count * each => [.. block.Values.Chunk((int)each)],
                var block => throw new InputException(
                    file.Path,
                    0,
                    $"{name} holds {block.Values.Length} numbers, which does not suit {count} q-points of {n} modes.",
                    "check that the file is complete."
                ),
            };

        var (points, frequencies, weights) = (
            Split(QuantityNames.QPoint, 3),
            Split(QuantityNames.Frequency, n),
            Split(QuantityNames.Weight, 1)
        );
        var (vectors, matrices, velocities) = (
            Split(QuantityNames.Eigenvector, 2L * n * n),
            Split(QuantityNames.Matrix, 2L * n * n),
            Split(QuantityNames.Velocity, 3 * n)
        );
        return [.. Enumerable.Range(0, count).Select(Point)];

        // A file that follows bands through crossings is not sorted.
        ModePoint Point(int i)
        {
            int[] order =
            [
                .. Enumerable
                    .Range(0, n)
                    .OrderBy(band => frequencies[i].Any(double.IsNaN) ? band : frequencies[i][band]),
            ];
            double[] Sorted(double[] values) =>
                [
                    .. order.SelectMany(band => new ArraySegment<double>(
                        values,
                        band * (values.Length / n),
                        values.Length / n
                    )),
                ];
            return new(
                Vec3.From(points[i]),
                Sorted(frequencies[i]),
                AsComplex(Sorted(vectors[i])),
                Sorted(velocities[i]),
                AsComplex(matrices[i]),
                weights[i]
            );
        }
    }

    private static Complex[] AsComplex(double[] values) => MemoryMarshal.Cast<double, Complex>(values).ToArray();
}

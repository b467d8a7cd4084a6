using System.Numerics;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Orders the modes along a line so that each band keeps its character through crossings.</summary>
/// <remarks>Each band goes to the mode that overlaps it most, best matches first. Degenerate modes count as one space, into which the
/// band's vector is projected; so a crossing that falls exactly on a point is followed like any other.</remarks>
internal static class BandConnection
{
    // Above the rounding of an overlap, and below any difference that means something.
    private const double TieBreak = 1e-9;

    /// <summary>Reorders freshly solved modes, which have eigenvectors, in place.</summary>
    public static void Reorder(Modes modes)
    {
        int n = modes.BandCount;
        var followed = modes.Eigenvectors(0).ToArray();
        for (int point = 1; point < modes.Count; point++)
        {
            int[] order = Follow(followed, modes.Frequencies(point), modes.Eigenvectors(point));
            if (point == 1)
                FanOut(modes.Frequencies(0), order, followed);
            Permute(modes.FrequencyTable.AsSpan(point * n, n), order);
            Permute(modes.VectorTable.AsSpan(point * n * n, n * n), order);
            if (modes.HasVelocities)
                Permute(modes.VelocityTable.AsSpan(point * n, n), order);
        }
    }

    // Bands that start out degenerate leave in rising order, whatever basis the eigensolver gave them.
    private static void FanOut(ReadOnlySpan<double> start, int[] order, Span<Complex> followed)
    {
        int[] bands = [.. Enumerable.Range(0, order.Length)];
        for (int first = 0, end; first < order.Length; first = end)
        {
            end = Modes.DegenerateEnd(start, first);
            Array.Sort(order, bands, first, end - first);
        }

        Permute(followed, bands);
    }

    // The mode that continues each band. Moves the followed vectors on to this point.
    private static int[] Follow(Span<Complex> followed, ReadOnlySpan<double> frequencies, ReadOnlySpan<Complex> vectors)
    {
        int n = frequencies.Length;
        var (overlaps, misfits, pairs, spaces) = (
            new Complex[n * n],
            new double[n * n],
            new int[n * n],
            new (int First, int End)[n]
        );
        for (int first = 0, end; first < n; first = end)
        {
            end = Modes.DegenerateEnd(frequencies, first);
            spaces.AsSpan(first..end).Fill((first, end));
            for (int band = 0; band < n; band++)
            {
                var row = overlaps.AsSpan((band * n + first)..(band * n + end));
                for (int mode = first; mode < end; mode++)
                    row[mode - first] = ComplexVectors.Inner(vectors.Slice(mode * n, n), followed.Slice(band * n, n));
                double kept = ComplexVectors.Inner(row, row).Real;

                // Ties, within a degenerate space, go to the lower band and the lower mode.
                for (int pair = band * n + first; pair < band * n + end; pair++)
                    (misfits[pair], pairs[pair]) = (TieBreak * pair / (n * n) - kept, pair);
            }
        }

        Array.Sort(misfits, pairs);
        var (order, isMatched, isTaken) = (new int[n], new bool[n], new bool[n]);
        for (int rank = 0; rank < pairs.Length; rank++)
        {
            var (band, mode) = Math.DivRem(pairs[rank], n);
            if (isMatched[band] || isTaken[mode])
                continue;
            (order[band], isMatched[band], isTaken[mode]) = (mode, true, true);
            var vector = followed.Slice(band * n, n);
            vectors.Slice(mode * n, n).CopyTo(vector);
            if (-misfits[rank] < 0.5)
                continue;
            vector.Clear();
            for (int other = spaces[mode].First; other < spaces[mode].End; other++)
            for (int i = 0; i < n; i++)
                vector[i] += overlaps[band * n + other] / Math.Sqrt(-misfits[rank]) * vectors[other * n + i];
        }

        return order;
    }

    private static void Permute<T>(Span<T> rows, int[] order)
    {
        var (old, length) = (rows.ToArray(), rows.Length / order.Length);
        for (int band = 0; band < order.Length; band++)
            old.AsSpan(order[band] * length, length).CopyTo(rows[(band * length)..]);
    }
}

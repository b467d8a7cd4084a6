using System.Numerics;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Orders the modes along a line so that each band keeps its character through crossings.</summary>
/// <remarks>
/// Each band goes to the mode that overlaps it most, best matches first. Degenerate modes count as one space, into
/// which the band's vector is projected; so a crossing that falls exactly on a point is followed like any other.
/// </remarks>
internal static class BandConnection
{
    // Above the rounding of an overlap, and below any difference that means something.
    private const double TieBreak = 1e-9;

    // A band that keeps less of its squared norm in a degenerate space takes the matched mode as it is.
    private const double LeastKept = 0.5;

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
        var overlaps = new Complex[n * n];
        var misfits = new double[n * n];
        var pairs = new int[n * n];
        var spaces = new (int First, int End)[n];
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
                {
                    misfits[pair] = TieBreak * pair / (n * n) - kept;
                    pairs[pair] = pair;
                }
            }
        }

        Array.Sort(misfits, pairs);
        var order = new int[n];
        var isMatched = new bool[n];
        var isTaken = new bool[n];
        for (int rank = 0; rank < pairs.Length; rank++)
        {
            var (band, mode) = Math.DivRem(pairs[rank], n);
            if (isMatched[band] || isTaken[mode])
                continue;
            order[band] = mode;
            isMatched[band] = true;
            isTaken[mode] = true;
            var vector = followed.Slice(band * n, n);
            vectors.Slice(mode * n, n).CopyTo(vector);
            double keptShare = -misfits[rank];
            if (keptShare < LeastKept)
                continue;
            vector.Clear();
            for (int other = spaces[mode].First; other < spaces[mode].End; other++)
            for (int i = 0; i < n; i++)
                vector[i] += overlaps[band * n + other] / Math.Sqrt(keptShare) * vectors[other * n + i];
        }

        return order;
    }

    private static void Permute<T>(Span<T> rows, int[] order)
    {
        var old = rows.ToArray();
        int length = rows.Length / order.Length;
        for (int band = 0; band < order.Length; band++)
            old.AsSpan(order[band] * length, length).CopyTo(rows[(band * length)..]);
    }
}

namespace Phonoplan.Vibrations;

/// <summary>The mean of levels over stochastic frames.</summary>
/// <param name="Samples">The number n of independent samples.</param>
/// <param name="Means">The mean of each level.</param>
/// <param name="StandardErrors">The sample deviation (with n − 1) over √n. It is NaN for one sample.</param>
public sealed record LevelAverage(int Samples, ImmutableArray<double> Means, ImmutableArray<double> StandardErrors)
{
    /// <summary>Averages rows of levels, reading each once.</summary>
    /// <param name="rows">A row for each frame.</param>
    /// <param name="pairs">Whether neighbouring rows are antithetic twins, which together are one sample.</param>
    public static LevelAverage Of(IEnumerable<ImmutableArray<double>> rows, bool pairs = false)
    {
        int count = 0;
        var first = ImmutableArray<double>.Empty;
        RunningMoments[] moments = [];
        foreach (var row in rows)
        {
            if (count == 0)
                moments = [.. row.Select(_ => new RunningMoments())];
            if (row.Length != moments.Length)
                throw Ragged(count, row.Length, moments.Length);
            count++;
            if (pairs && count % 2 == 1)
            {
                first = row;
                continue;
            }

            for (int level = 0; level < row.Length; level++)
                moments[level].Add(pairs ? (first[level] + row[level]) / 2 : row[level]);
        }

        if (count == 0)
            throw new RefusalException("there are no frames to average.", "give some, or skip fewer.");
        if (pairs && count % 2 == 1)
            throw new RefusalException(
                $"expected an even number of frames for pairs, but found {count}.",
                "skip the undisplaced frame, or add the missing twin."
            );
        int samples = pairs ? count / 2 : count;
        return new(
            samples,
            [.. moments.Select(level => level.Mean)],
            [.. moments.Select(level => level.Deviation / Math.Sqrt(samples))]
        );
    }

    internal static RefusalException Ragged(int frame, int found, int expected) =>
        new(
            $"frame {frame + 1} has {found} levels, but the first has {expected}.",
            "give the same levels for every frame."
        );
}

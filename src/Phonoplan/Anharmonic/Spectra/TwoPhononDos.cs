using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The two-phonon (joint) density of states at one q-point, in its two classes.</summary>
/// <param name="Samples">The frequencies ν, in THz.</param>
/// <param name="Absorption">Class 1, (1/N) Σ δ(ν + ν₁ − ν₂) + δ(ν − ν₁ + ν₂), in 1/THz.</param>
/// <param name="Decay">Class 2, (1/N) Σ δ(ν − ν₁ − ν₂), in 1/THz.</param>
public sealed record TwoPhononDos(
    ImmutableArray<double> Samples,
    ImmutableArray<double> Absorption,
    ImmutableArray<double> Decay
)
{
    /// <summary>What a pair of modes counts for, at one of the temperatures.</summary>
    private delegate double PairFactor(int temperature, int triplet, int firstBand, int secondBand, Channel channel);

    /// <summary>Counts every pair of modes once.</summary>
    public static TwoPhononDos Plain(
        ScatteringMesh mesh,
        Vec3 q,
        ImmutableArray<double> samples,
        Broadening broadening = default
    ) => Plain(mesh, q, samples, broadening, progress: null);

    /// <summary>The plain density, in a calculation that reports its progress and can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static TwoPhononDos Plain(
        ScatteringMesh mesh,
        Vec3 q,
        ImmutableArray<double> samples,
        Broadening broadening,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    )
    {
        var pairs = new PhononPairs(mesh, q, samples, new([0], broadening));
        return Sum(pairs, (_, _, _, _, _) => 1, progress, cancellation)[0];
    }

    /// <summary>
    /// One density for each temperature, with the occupations of the self-energy: n₁ − n₂ in class 1 and n₁ + n₂ + 1 in
    /// class 2. Modes under the mesh's cutoff are left out.
    /// </summary>
    /// <param name="mesh">The modes.</param>
    /// <param name="q">Any q-point, in reduced coordinates.</param>
    /// <param name="samples">Frequencies in THz.</param>
    /// <param name="conditions">The temperatures and the integration.</param>
    /// <param name="perFrequencies">
    /// Whether each pair is also divided by ν₁ν₂, as it is in the strength. The unit is then 1/THz³.
    /// </param>
    public static ImmutableArray<TwoPhononDos> Weighted(
        ScatteringMesh mesh,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        bool perFrequencies = false
    ) => Weighted(mesh, q, samples, conditions, perFrequencies, progress: null);

    /// <summary>The weighted densities, in a calculation that reports its progress and can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ImmutableArray<TwoPhononDos> Weighted(
        ScatteringMesh mesh,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        bool perFrequencies,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    )
    {
        var pairs = new PhononPairs(mesh, q, samples, conditions);
        var triplets = pairs.Triplets;

        double Factor(int temperature, int triplet, int firstBand, int secondBand, Channel channel)
        {
            double nu1 = triplets.First.Frequencies(triplets.FirstPoints[triplet])[firstBand];
            double nu2 = triplets.Second.Frequencies(triplets.SecondPoints[triplet])[secondBand];
            if (!(Math.Min(nu1, nu2) > mesh.Options.Cutoff))
                return 0;
            double population = pairs.Population(temperature, triplet, firstBand, secondBand, channel);
            return perFrequencies ? population / (nu1 * nu2) : population;
        }

        return Sum(pairs, Factor, progress, cancellation);
    }

    private static ImmutableArray<TwoPhononDos> Sum(
        PhononPairs pairs,
        PairFactor factor,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        int n = pairs.Samples.Length;
        int temperatures = pairs.Conditions.Temperatures.Length;
        var modes = pairs.Triplets.First;
        Limits.RequireDoubles(
            2.0 * (pairs.Parts.Length + 2) * temperatures * n,
            "the two-phonon DOS",
            "use fewer temperatures or frequency points."
        );
        var sums = new double[pairs.Parts.Length][];
        var finishOne = new Watch(progress, cancellation).Counter(sums.Length);
        ResonanceFinder NewFinder() => new(modes.Bands, pairs.Conditions.Broadening);
        Workers.For(sums.Length, NewFinder, (part, finder) =>
        {
            sums[part] = SumPart(pairs, pairs.Parts[part], finder, factor);
            finishOne();
        });

        ImmutableArray<double> Curve(int row) =>
            [.. Enumerable.Range(row * n, n).Select(at => sums.Sum(sum => sum[at]) / modes.Grid.Count)];
        TwoPhononDos Density(int t) => new(pairs.Samples, Curve(2 * t), Curve(2 * t + 1));
        return [.. Enumerable.Range(0, temperatures).Select(Density)];
    }

    // The sums over some triplets, as [temperature, absorption or decay, sample].
    private static double[] SumPart(PhononPairs pairs, Range part, ResonanceFinder finder, PairFactor factor)
    {
        int n = pairs.Samples.Length;
        int temperatures = pairs.Conditions.Temperatures.Length;
        var sums = new double[2 * temperatures * n];
        for (int triplet = part.Start.Value; triplet < part.End.Value; triplet++)
        {
            pairs.Visit(finder, triplet, (sample, b1, b2, channel, weight) =>
            {
                int row = channel == Channel.Decay ? 1 : 0;
                for (int t = 0; t < temperatures; t++)
                    sums[(2 * t + row) * n + sample] += weight * factor(t, triplet, b1, b2, channel);
            });
        }

        return sums;
    }
}

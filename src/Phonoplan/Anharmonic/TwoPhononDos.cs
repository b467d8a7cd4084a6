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
    /// <summary>Counts every pair of modes once.</summary>
    public static TwoPhononDos Plain(
        ScatteringMesh mesh,
        Vec3 q,
        ImmutableArray<double> samples,
        Broadening broadening = default
    ) => Sum(new(mesh, q, samples, new([0], broadening)), (_, _, _, _, _) => 1)[0];

    /// <summary>One density for each temperature, with the occupations of the self-energy: n₁ − n₂ in class 1 and n₁ + n₂ + 1 in class 2.
    /// Modes under the mesh's cutoff are left out.</summary>
    /// <param name="mesh">The modes.</param>
    /// <param name="q">Any q-point, in reduced coordinates.</param>
    /// <param name="samples">Frequencies in THz.</param>
    /// <param name="conditions">The temperatures and the integration.</param>
    /// <param name="perFrequencies">Whether each pair is also divided by ν₁ν₂, as it is in the strength. The unit is then 1/THz³.</param>
    public static ImmutableArray<TwoPhononDos> Weighted(
        ScatteringMesh mesh,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        bool perFrequencies = false
    )
    {
        var pairs = new PhononPairs(mesh, q, samples, conditions);
        var triplets = pairs.Triplets;
        return Sum(pairs, (t, triplet, b1, b2, channel) =>
        {
            double nu1 = triplets.First.Frequencies(triplets.FirstPoints[triplet])[b1],
                nu2 = triplets.Second.Frequencies(triplets.SecondPoints[triplet])[b2];
            return Math.Min(nu1, nu2) > mesh.Options.Cutoff
                ? pairs.Population(t, triplet, b1, b2, channel) / (perFrequencies ? nu1 * nu2 : 1)
                : 0;
        });
    }

    private static ImmutableArray<TwoPhononDos> Sum(PhononPairs pairs, Func<int, int, int, int, Channel, double> factor)
    {
        var (n, temperatures, modes) = (
            pairs.Samples.Length,
            pairs.Conditions.Temperatures.Length,
            pairs.Triplets.First
        );
        Limits.RequireDoubles(
            2.0 * (pairs.Parts.Length + 2) * temperatures * n,
            "the two-phonon DOS",
            "use fewer temperatures or frequency points."
        );
        var sums = new double[pairs.Parts.Length][];
        Workers.For(
            sums.Length,
            () => new ResonanceFinder(modes.Bands, pairs.Conditions.Broadening),
            (part, finder) =>
            {
                var sum = sums[part] = new double[2 * temperatures * n];
                for (int triplet = pairs.Parts[part].Start.Value; triplet < pairs.Parts[part].End.Value; triplet++)
                    pairs.Visit(finder, triplet, (sample, b1, b2, channel, weight) =>
                    {
                        for (int t = 0; t < temperatures; t++)
                            sum[(2 * t + (channel == Channel.Decay ? 1 : 0)) * n + sample] +=
                                weight * factor(t, triplet, b1, b2, channel);
                    });
            }
        );
        ImmutableArray<double> Curve(int row) =>
            [.. Enumerable.Range(row * n, n).Select(at => sums.Sum(sum => sum[at]) / modes.Grid.Count)];
        return
        [
            .. Enumerable
                .Range(0, temperatures)
                .Select(t => new TwoPhononDos(pairs.Samples, Curve(2 * t), Curve(2 * t + 1))),
        ];
    }
}

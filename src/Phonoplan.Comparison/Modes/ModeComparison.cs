using System.Numerics;
using System.Runtime.InteropServices;

namespace Phonoplan.Comparing;

/// <summary>Compares the modes of two band, mesh or q-point files by what no gauge or order can change.</summary>
internal sealed class ModeComparison(PointPair[] pairs, DiffReport report)
{
    // Velocities vanish by symmetry at many points, where finite differences leave about this much, in THz·Å.
    private const double VelocityNoise = 1e-4;

    private readonly PointPair[] samePoints = Array.FindAll(pairs, pair => pair.IsSamePoint);
    private readonly int n = pairs[0].Reference.Frequencies.Length;

    public static void Compare(Quantities reference, Quantities other, DiffReport report)
    {
        var (expected, found) = (ModeList.Take(reference), ModeList.Take(other));
        if (expected[0].Frequencies.Length != found[0].Frequencies.Length)
        {
            report.Differs(
                QuantityNames.Frequency,
                $"{found[0].Frequencies.Length} modes at each q-point against the reference's {expected[0].Frequencies.Length}",
                "another primitive cell"
            );
            return;
        }

        // Distances along a path mean something only in the path's own order.
        if (
            expected.Length != found.Length
            || !expected.Zip(found).All(pair => new PointPair(pair.First, pair.Second).IsSamePoint)
        )
            foreach (var file in (Quantities[])[reference, other])
                file.Keep(name => name is not (QuantityNames.Distance or "segment_nqpoint"));
        var pairs = Array.ConvertAll(PointPairs.Match(expected, found, [reference, other], report), pair =>
            WithoutAcousticNoise(pair, report.Tolerances.Acoustic)
        );
        if (pairs.Length > 0)
            new ModeComparison(pairs, report).Compare();
    }

    // The square root turns a rounding error of 10⁻⁸ in a zero eigenvalue into 10⁻³ THz, of either sign.
    private static PointPair WithoutAcousticNoise(PointPair pair, double noise)
    {
        if (!pair.Reference.IsGamma)
            return pair;
        double[] expected = [.. pair.Reference.Frequencies],
            found = [.. pair.Other.Frequencies];
        foreach (
            int band in Enumerable.Range(0, expected.Length).OrderBy(band => Math.Abs(expected[band])).Take(3).ToList()
        )
            if (Math.Abs(expected[band]) <= noise && Math.Abs(found[band]) <= noise)
                expected[band] = found[band] = 0;
        return new(pair.Reference with { Frequencies = expected }, pair.Other with { Frequencies = found });
    }

    private static (Quantity Reference, Quantity Other) Joined(
        PointPair[] some,
        Func<PointPair, ModePoint, IEnumerable<double>> values,
        double rounding
    )
    {
        Quantity Join(Func<PointPair, ModePoint> side) =>
            new([.. some.SelectMany(pair => values(pair, side(pair)))], []) { Rounding = rounding };
        return (Join(pair => pair.Reference), Join(pair => pair.Other));
    }

    private void Compare()
    {
        var (expected, found) = Joined(pairs, (_, point) => point.Frequencies, 0);
        double Allowed(double frequency) =>
            report.Tolerances.Frequency + report.Tolerances.Relative * Math.Abs(frequency);
        report.Hold(
            QuantityNames.Frequency,
            expected.Values,
            found.Values,
            Allowed,
            i => $"{pairs[i / n].Reference}, band {i % n + 1}",
            () => Causes.Factor(expected.Values, found.Values, Allowed) ?? ModeCauses.OfFrequencies(pairs, Allowed)
        );

        if (BothHave(QuantityNames.Weight, point => point.Weight.Length))
        {
            (expected, found) = Joined(pairs, (_, point) => point.Weight, 1e-7);
            report.Hold(QuantityNames.Weight, expected, found, i => pairs[i].Reference.ToString());
        }

        if (BothHave(QuantityNames.Matrix, point => point.Matrix.Length))
            CompareMatrices();
        if (BothHave(QuantityNames.Eigenvector, point => point.Vectors.Length))
            CompareEigenvectors();
        if (BothHave(QuantityNames.Velocity, point => point.Velocities.Length))
            CompareVelocities();
        if (samePoints.Length < pairs.Length)
            report.Notes.Add(
                $"{pairs.Length - samePoints.Length} q-points were paired with equivalent ones, at which only frequencies and weights are compared."
            );
    }

    private bool BothHave(string name, Func<ModePoint, int> size) =>
        report.BothHave(name, size(pairs[0].Reference) > 0, size(pairs[0].Other) > 0);

    private void CompareMatrices()
    {
        var (expected, found) = Joined(
            samePoints,
            (_, point) => MemoryMarshal.Cast<Complex, double>(point.Matrix).ToArray(),
            1e-7
        );
        var allowed = report.Tolerances.For(expected.Values, expected.Rounding);
        report.Hold(
            QuantityNames.Matrix,
            expected.Values,
            found.Values,
            allowed,
            i =>
                $"{samePoints[i / (2 * n * n)].Reference}, row {i / (2 * n) % n + 1}, column {i / 2 % n + 1}, {(i % 2 == 0 ? "real" : "imaginary")} part",
            () =>
                Causes.Factor(expected.Values, found.Values, allowed)
                ?? ModeCauses.OfMatrices(
                    samePoints.Select(pair => (pair.Reference.Matrix, pair.Other.Matrix)),
                    n,
                    allowed(0),
                    "other masses"
                )
        );
    }

    private void CompareEigenvectors()
    {
        var sets = samePoints
            .SelectMany(
                pair => pair.DegenerateSets(report.Tolerances.Degeneracy),
                (pair, bands) => (Pair: pair, Bands: bands)
            )
            .ToList();
        IEnumerable<(Complex[] Reference, Complex[] Other)> Projectors(Func<Complex[], Complex[]> arrange) =>
            sets.Select(set =>
                (
                    SquareMatrices.Projector(set.Pair.Reference.Vectors, n, set.Bands),
                    SquareMatrices.Projector(arrange(set.Pair.Other.Vectors), n, set.Bands)
                )
            );

        double allowed = report.Tolerances.Eigenvector;
        double[] errors =
        [
            .. Projectors(vectors => vectors).Select(both => SquareMatrices.Distance(both.Reference, both.Other)),
        ];
        double largest = errors.Aggregate(0.0, Math.Max);
        if (largest <= allowed)
        {
            report.Agreed.Add((QuantityNames.Eigenvector, largest));
            return;
        }

        var (pair, bands) = sets[Array.IndexOf(errors, largest)];
        string? cause =
            !double.IsFinite(largest) ? "a calculation failed; NaN and infinity equal nothing"
            : Projectors(vectors => SquareMatrices.Transposed(vectors, n))
                .All(both => SquareMatrices.Distance(both.Reference, both.Other) <= allowed)
                ? "the matrix of eigenvectors is transposed: modes as rows in place of columns"
            : ModeCauses.OfMatrices(
                Projectors(vectors => vectors),
                n,
                allowed,
                "another normalisation or other masses, such as displacements e/√m in place of e"
            );
        string place = bands.Length == 1 ? $"band {bands[0] + 1}" : $"bands {bands[0] + 1} to {bands[^1] + 1}";
        string count =
            $"{errors.Count(error => !(error <= allowed))} of {errors.Length} sets of modes differ by more than phase and mixing";
        report.Differs(
            QuantityNames.Eigenvector,
            FormattableString.Invariant(
                $"{count}; the worst is at {pair.Reference}, {place} (off by {largest:G3}, allowed {allowed:G3})"
            ),
            cause
        );
    }

    // Only the mean over a degenerate set is free of the basis chosen within it. Acoustic modes have no velocity at Γ itself.
    private void CompareVelocities()
    {
        var (expected, found) = Joined(
            samePoints,
            (pair, point) =>
                from bands in pair.DegenerateSets(report.Tolerances.Degeneracy)
                let isAcoustic = pair.Reference.IsGamma && pair.Reference.Frequencies[bands[0]] == 0
                from band in bands
                from axis in Enumerable.Range(0, 3)
                let mean = bands.Average(member => point.Velocities[3 * member + axis])
                select isAcoustic && double.IsFinite(mean) ? 0 : mean,
            VelocityNoise
        );
        report.Hold(QuantityNames.Velocity, expected, found, i =>
            $"{samePoints[i / (3 * n)].Reference}, band {i / 3 % n + 1}, along {"xyz"[i % 3]}"
        );
    }
}

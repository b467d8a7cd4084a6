using System.Numerics;
using System.Runtime.InteropServices;

namespace Phonoplan.Comparing;

/// <summary>Compares the modes of two band, mesh, q-point or kappa files by what no gauge or order changes.</summary>
internal sealed class ModeComparison(PointPair[] pairs, DiffReport report)
{
    private readonly PointPair[] samePoints = Array.FindAll(pairs, pair => pair.IsSamePoint);
    private readonly int n = pairs[0].Reference.Frequencies.Length;

    public static void Compare(Quantities reference, Quantities other, DiffReport report)
    {
        var expected = ModeList.Take(reference);
        var found = ModeList.Take(other);
        int bands = expected[0].Frequencies.Length;
        int otherBands = found[0].Frequencies.Length;
        if (bands != otherBands)
        {
            string what = $"{otherBands} modes at each q-point against the reference's {bands}";
            report.Differs(QuantityNames.Frequency, what, "another primitive cell");
            return;
        }

        // Distances along a path mean something only in the path's own order.
        bool isSameOrder =
            expected.Length == found.Length
            && expected.Zip(found).All(pair => new PointPair(pair.First, pair.Second).IsSamePoint);
        if (!isSameOrder)
            foreach (var file in (Quantities[])[reference, other])
                file.Keep(name => name is not (QuantityNames.Distance or QuantityNames.SegmentSizes));

        var matched = PointPairs.Match(expected, found, [reference, other], report);
        var pairs = Array.ConvertAll(matched, pair => pair.WithoutAcousticNoise(report.Tolerances.Acoustic));
        if (pairs.Length == 0)
            return;
        var comparison = new ModeComparison(pairs, report);
        comparison.CompareModes();
        comparison.CompareGridNumbers(reference, other, expected.Length, found.Length);
        new ModeProperties(pairs, expected.Length, found.Length, report).Compare(reference, other);
    }

    private static (double[] Reference, double[] Other) Joined(PointPair[] some, Func<ModePoint, double[]> values) =>
        ([.. some.SelectMany(pair => values(pair.Reference))], [.. some.SelectMany(pair => values(pair.Other))]);

    private void CompareModes()
    {
        CompareFrequencies();
        if (BothHave(QuantityNames.Weight, point => point.Weight.Length))
            CompareWeights();
        if (BothHave(QuantityNames.Matrix, point => point.Matrix.Length))
            CompareMatrices();
        if (BothHave(QuantityNames.Eigenvector, point => point.Vectors.Length))
            new EigenvectorComparison(samePoints, n, report).Compare();

        int equivalent = pairs.Length - samePoints.Length;
        if (equivalent > 0)
            report.Notes.Add($"{equivalent} q-points were paired with equivalent ones, where no vector is compared.");
    }

    private bool BothHave(string name, Func<ModePoint, int> size) =>
        report.BothHave(name, size(pairs[0].Reference) > 0, size(pairs[0].Other) > 0);

    private void CompareFrequencies()
    {
        var (expected, found) = Joined(pairs, point => point.Frequencies);
        double[] allowed = Array.ConvertAll(expected, report.Tolerances.ForFrequency);
        string PlaceOf(int i) => $"{pairs[i / n].Reference}, band {i % n + 1}";
        string? Cause() =>
            Causes.Factor(expected, found, allowed) ?? ModeCauses.OfFrequencies(pairs, report.Tolerances);
        report.Hold(QuantityNames.Frequency, expected, found, allowed, PlaceOf, Cause);
    }

    private void CompareWeights()
    {
        var (expected, found) = Joined(pairs, point => point.Weight);
        int[] shape = [pairs.Length];
        report.Hold(QuantityNames.Weight, new(expected, shape), new(found, shape), i => $"{pairs[i].Reference}");
    }

    private void CompareGridNumbers(Quantities reference, Quantities other, int referencePoints, int otherPoints)
    {
        const string Name = QuantityNames.GridPoint;
        if (reference.Find(Name)?.Values.Length != referencePoints || other.Find(Name)?.Values.Length != otherPoints)
            return;
        double[] expected = reference.Take(Name)!.Values;
        double[] found = other.Take(Name)!.Values;
        report.Hold(
            Name,
            Array.ConvertAll(samePoints, pair => expected[pair.Reference.Index]),
            Array.ConvertAll(samePoints, pair => found[pair.Other.Index]),
            allowed: new double[samePoints.Length],
            i => $"{samePoints[i].Reference}",
            () => "another numbering of the grid"
        );
    }

    private void CompareMatrices()
    {
        var (expected, found) = Joined(samePoints, point =>
            MemoryMarshal.Cast<Complex, double>(point.Matrix).ToArray()
        );
        double[] allowed = report.Tolerances.For(QuantityNames.Matrix, new(expected, [samePoints.Length, n, n, 2]));

        string PlaceOf(int i)
        {
            var (point, element) = Math.DivRem(i / 2, n * n);
            string part = i % 2 == 0 ? "real" : "imaginary";
            return $"{samePoints[point].Reference}, row {element / n + 1}, column {element % n + 1}, {part} part";
        }

        var matrices = samePoints.Select(pair => (pair.Reference.Matrix, pair.Other.Matrix));
        string? Cause() =>
            Causes.Factor(expected, found, allowed)
            ?? ModeCauses.OfMatrices(matrices, n, allowed.Max(), "other masses");
        report.Hold(QuantityNames.Matrix, expected, found, allowed, PlaceOf, Cause);
    }
}

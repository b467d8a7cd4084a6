using System.Numerics;
using static System.FormattableString;

namespace Phonoplan.Comparing;

/// <summary>Compares eigenvectors by the projector on each degenerate set, which no phase or mixing changes.</summary>
internal sealed class EigenvectorComparison(PointPair[] pairs, int n, DiffReport report)
{
    private readonly double allowed = report.Tolerances.Eigenvector;

    private readonly (PointPair Pair, int[] Bands)[] sets =
    [
        .. from pair in pairs from bands in pair.DegenerateSets(report.Tolerances.Degeneracy) select (pair, bands),
    ];

    public void Compare()
    {
        double[] errors = [.. Errors(transposeOther: false)];
        double largest = errors.Aggregate(0.0, Math.Max);
        if (largest <= allowed)
        {
            report.Agreed.Add((QuantityNames.Eigenvector, largest));
            return;
        }

        int wrong = errors.Count(error => double.IsNaN(error) || error > allowed);
        var (pair, bands) = sets[Array.IndexOf(errors, largest)];
        string place = bands.Length == 1 ? $"band {bands[0] + 1}" : $"bands {bands[0] + 1} to {bands[^1] + 1}";
        string what =
            $"{wrong} of {errors.Length} sets of modes differ by more than phase and mixing; "
            + Invariant($"the worst is at {pair.Reference}, {place} (off by {largest:G3}, allowed {allowed:G3})");
        report.Differs(QuantityNames.Eigenvector, what, double.IsFinite(largest) ? Cause() : Causes.NotFinite);
    }

    private string? Cause()
    {
        if (Errors(transposeOther: true).All(error => error <= allowed))
            return "the matrix of eigenvectors is transposed: modes as rows in place of columns";
        const string IfReweighted = "another normalisation or other masses, such as displacements e/√m in place of e";
        return ModeCauses.OfMatrices(Projectors(transposeOther: false), n, allowed, IfReweighted);
    }

    private IEnumerable<double> Errors(bool transposeOther) =>
        Projectors(transposeOther).Select(both => SquareMatrices.Distance(both.Reference, both.Other));

    private IEnumerable<(Complex[] Reference, Complex[] Other)> Projectors(bool transposeOther)
    {
        foreach (var ((reference, other), bands) in sets)
        {
            var otherVectors = transposeOther ? SquareMatrices.Transposed(other.Vectors, n) : other.Vectors;
            var expected = SquareMatrices.Projector(reference.Vectors, n, bands);
            var found = SquareMatrices.Projector(otherVectors, n, bands);
            yield return (expected, found);
        }
    }
}

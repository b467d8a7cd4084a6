namespace Phonoplan.Potentials.Polynomial;

/// <summary>The degrees (l₁, l₂, l₃) that have a rotational invariant, in the order of polymlp.yaml.</summary>
/// <remarks>
/// Symmetry fixes an invariant only up to its sign, so a coefficient in a file means something only with the sign that
/// its writer chose. To exchange potentials with pypolymlp (Atsuto Seko; J. Appl. Phys. 133, 011101, 2023), we take
/// the choices that its version 0.20.5 makes for gtinv_version 1. The two lists below are those choices.
/// </remarks>
internal static class InvariantDegrees
{
    // Triples that reach past this degree come after all the others.
    private const int LastEarlyDegree = 10;

    // The invariants of order 3 that have the sign −1, each as three hexadecimal digits: 28a is (2, 8, 10).
    private const string NegativeTriples =
        "011 022 033 044 077 123 145 224 233 244 257 279 288 28a 299 2aa 336 345 347 367 369 37a 39a 446 "
        + "448 455 457 459 466 468 477 488 4aa 556 558 55a 567 569 578 66a 677 699 6aa 888 88a 899 8aa 99a "
        + "aaa 0bb 1ab 1bc 2bb 39c 47b 49b 4ac 4cc 56b 58b 69b 6bb 78b 7bc 88c 8bb 9bc aac acc bbc ccc";

    // The l of the invariants of order 2 that have the sign −1.
    private static readonly int[] NegativePairs = [4, 5, 6, 7, 8, 9, 10, 14, 15, 18, 20];

    /// <summary>The largest l for which the signs are defined.</summary>
    public static int Largest(int order) => order == 2 ? 20 : 12;

    public static IEnumerable<int[]> Of(PolynomialModel model)
    {
        int largestInPairs = model.MaxDegrees.Length > 0 ? model.MaxDegrees[0] : -1;
        int largestInTriples = model.MaxDegrees.Length > 1 ? model.MaxDegrees[1] : -1;
        List<int[]> early = [];
        List<int[]> late = [];
        early.Add([0]);
        for (int l = 0; l <= largestInPairs; l++)
            early.Add([l, l]);

        // Three degrees in rising order must form a triangle, and have an even sum.
        for (int first = 0; first <= largestInTriples; first++)
        for (int second = first; second <= largestInTriples; second++)
        for (int third = second + first % 2; third <= Math.Min(largestInTriples, first + second); third += 2)
        {
            var list = third <= LastEarlyDegree ? early : late;
            list.Add([first, second, third]);
        }

        return early.Concat(late);
    }

    public static int Sign(int[] degrees)
    {
        bool isNegative = degrees switch
        {
            [var l, _] => NegativePairs.Contains(l),
            [var a, var b, var c] => NegativeTriples.Contains($"{a:x}{b:x}{c:x}", StringComparison.Ordinal),
            _ => false,
        };
        return isNegative ? -1 : 1;
    }
}

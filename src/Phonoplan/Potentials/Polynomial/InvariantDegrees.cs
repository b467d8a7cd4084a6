namespace Phonoplan.Potentials.Polynomial;

/// <summary>The degrees (l₁, l₂, l₃) that have a rotational invariant, with the order and signs of polymlp.yaml (gtinv_version 1).</summary>
internal static class InvariantDegrees
{
    // The signs follow no formula, and stored coefficients depend on them. Degrees are written as hexadecimal digits.
    private const string NegativeTriples =
        "011 022 033 044 077 123 145 224 233 244 257 279 288 28a 299 2aa 336 345 347 367 369 37a 39a 446 "
        + "448 455 457 459 466 468 477 488 4aa 556 558 55a 567 569 578 66a 677 699 6aa 888 88a 899 8aa 99a "
        + "aaa 0bb 1ab 1bc 2bb 39c 47b 49b 4ac 4cc 56b 58b 69b 6bb 78b 7bc 88c 8bb 9bc aac acc bbc ccc";

    /// <summary>The largest l for which the signs are defined.</summary>
    public static int Largest(int order) => order == 2 ? 20 : 12;

    public static IEnumerable<int[]> Of(PolynomialModel model)
    {
        int pairs = model.MaxDegrees.Length > 0 ? model.MaxDegrees[0] : -1,
            triples = model.MaxDegrees.Length > 1 ? model.MaxDegrees[1] : -1;
        List<int[]> degrees =

            [
                [0],
            ],
            late = [];
        for (int l = 0; l <= pairs; l++)
            degrees.Add([l, l]);
        for (int first = 0; first <= triples; first++)
        for (int second = first; second <= triples; second++)
        for (int third = second + first % 2; third <= Math.Min(triples, first + second); third += 2)
            (third <= 10 ? degrees : late).Add([first, second, third]);
        return degrees.Concat(late);
    }

    public static int Sign(int[] degrees) =>
        degrees switch
        {
            [>= 4 and <= 10 or 14 or 15 or 18 or 20, _] => -1,
            [var a, var b, var c] when NegativeTriples.Contains($"{a:x}{b:x}{c:x}", StringComparison.Ordinal) => -1,
            _ => 1,
        };
}

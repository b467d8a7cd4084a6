using System.Numerics;

namespace Phonoplan.Comparing;

/// <summary>Mistakes that show in frequencies, dynamical matrices and eigenvectors.</summary>
internal static class ModeCauses
{
    public static string? OfFrequencies(PointPair[] pairs, Func<double, double> allowed)
    {
        bool AgreeAs(PointPair pair, Func<double, double> change) =>
            Causes.Agree(
                [.. pair.Reference.Frequencies.Select(change).Order()],
                [.. pair.Other.Frequencies.Select(change).Order()],
                allowed
            );
        var wrong = Array.FindAll(pairs, pair => !AgreeAs(pair, frequency => frequency));
        if (wrong.All(pair => AgreeAs(pair, Math.Abs)))
            return "imaginary frequencies have another sign; phonopy writes them as negative";
        if (HaveOtherMasses(pairs))
            return "other masses: the product of the frequencies changes by the same factor at every q-point";
        if (wrong.Any(pair => pair.Reference.IsGamma && IsZeroAtGamma(pair.Reference) != IsZeroAtGamma(pair.Other)))
            return "the acoustic sum rule holds in only one of the two; if that is noise, raise the acoustic tolerance";

        foreach (var (reference, other) in wrong.Where(pair => pair.Reference.Q.Centre().MaxAbs < 0.03))
        {
            if (IsSplitFrom(reference.Frequencies, other.Frequencies))
                return "the other file lacks the dipole correction (LO-TO splitting), or its direction at Γ";
            if (IsSplitFrom(other.Frequencies, reference.Frequencies))
                return "the other file has a dipole correction (LO-TO splitting) that the reference lacks";
        }

        // Γ and the zone's faces are commensurate with most supercells, and there the force constants alone fix the modes.
        int onFaces = pairs.Count(IsOnFace);
        return onFaces > 0 && wrong.Length > 1 && wrong.Length > (pairs.Length - onFaces) / 2 && !wrong.Any(IsOnFace)
            ? "the interpolation between commensurate q-points: a missing or other dipole correction, or other weights for equally near images of an atom"
            : null;
    }

    /// <summary>Explains Hermitian matrices that differ: dynamical matrices, or projectors on modes.</summary>
    public static string? OfMatrices(
        IEnumerable<(Complex[] Reference, Complex[] Other)> matrices,
        int n,
        double allowed,
        string ifReweighted
    )
    {
        bool Undoes(Func<Complex[], Complex[], Complex[]> undo) =>
            matrices.All(both => SquareMatrices.Distance(both.Reference, undo(both.Reference, both.Other)) <= allowed);
        const string OtherPhase =
            "the other phase convention: the two differ by a phase for each atom. "
            + "phonopy's exp(iq·r) holds the atoms' positions, not only lattice vectors";
        const string Conjugation = "complex conjugation: the opposite sign in exp(iq·r), or −q for q";
        return Undoes((_, other) => Array.ConvertAll(other, Complex.Conjugate)) ? Conjugation
            : Undoes((reference, other) => SquareMatrices.Rephased(reference, other, n)) ? OtherPhase
            : Undoes(
                (reference, other) => SquareMatrices.Rephased(reference, Array.ConvertAll(other, Complex.Conjugate), n)
            )
                ? $"{Conjugation}; and {OtherPhase}"
            : Undoes((reference, other) => SquareMatrices.Reweighted(reference, other, n)) ? ifReweighted
            : null;
    }

    private static bool IsOnFace(PointPair pair) => (2 * pair.Reference.Q).Centre().MaxAbs < ModePoint.QTolerance;

    private static bool IsZeroAtGamma(ModePoint point) =>
        point.Frequencies.Count(frequency => frequency == 0 || Math.Abs(frequency) < 1e-3) >= 3;

    // det D = det Φ / Π m³, so masses scale the product of the frequencies alike at every q.
    private static bool HaveOtherMasses(PointPair[] pairs)
    {
        double[] logs =
        [
            .. from pair in pairs
            where !pair.Reference.IsGamma
            select pair
                .Other.Frequencies.Zip(pair.Reference.Frequencies, (found, expected) =>
                    Math.Log(Math.Abs(found / expected))
                )
                .Sum(),
        ];
        return logs.Length > 1 && Math.Abs(logs[0]) > 1e-5 && logs.Max() - logs.Min() < 1e-3 * Math.Abs(logs[0]);
    }

    // Near Γ the dipole term is positive and of rank one, so each optical mode rises, but not past the next.
    private static bool IsSplitFrom(double[] split, double[] plain)
    {
        double slack = 2e-3 * plain[^1];
        var optical = Enumerable.Range(0, plain.Length).Skip(3).ToList();
        return optical.Exists(band => split[band] > plain[band] + 5 * slack)
            && optical.TrueForAll(band =>
                split[band] >= plain[band] - slack
                && (band == plain.Length - 1 || split[band] <= plain[band + 1] + slack)
            );
    }
}

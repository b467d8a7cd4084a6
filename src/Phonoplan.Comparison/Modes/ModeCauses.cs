using System.Numerics;

namespace Phonoplan.Comparing;

/// <summary>Mistakes that show in frequencies, dynamical matrices and eigenvectors.</summary>
internal static class ModeCauses
{
    private const string Conjugation = "complex conjugation: the opposite sign in exp(iq·r), or −q for q";

    private const string OtherPhase =
        "the other phase convention: the two differ by a phase for each atom. "
        + "phonopy's exp(iq·r) holds the atoms' positions, not only lattice vectors";

    private const string OtherInterpolation =
        "the interpolation between commensurate q-points: a missing or other dipole correction, "
        + "or other weights for equally near images of an atom";

    // In reduced coordinates. This near Γ, the dipole term has nearly its limiting form.
    private const double NearGamma = 0.03;

    // In THz. With the sum rule imposed, the acoustic modes at Γ lie below this.
    private const double ZeroFrequency = 1e-3;

    // Other masses must change ln Π ν by more than its rounding, and alike at every q to this share of the change.
    private const double LeastMassEffect = 1e-5;
    private const double MassEffectSpread = 1e-3;

    // As shares of the highest frequency: how far a mode may stray from its bounds, and the least real splitting.
    private const double SplittingSlack = 2e-3;
    private const double LeastSplitting = 0.01;

    public static string? OfFrequencies(PointPair[] pairs, DiffTolerances tolerances)
    {
        bool AgreeAs(PointPair pair, Func<double, double> change)
        {
            double[] expected = [.. pair.Reference.Frequencies.Select(change).Order()];
            double[] found = [.. pair.Other.Frequencies.Select(change).Order()];
            return Causes.Agree(expected, found, Array.ConvertAll(expected, tolerances.ForFrequency));
        }

        var wrong = Array.FindAll(pairs, pair => !AgreeAs(pair, frequency => frequency));
        if (wrong.All(pair => AgreeAs(pair, Math.Abs)))
            return "imaginary frequencies have another sign; phonopy writes them as negative";
        if (HaveOtherMasses(pairs))
            return "other masses: the product of the frequencies changes by the same factor at every q-point";
        if (wrong.Any(pair => pair.Reference.IsGamma && HasThreeZeros(pair.Reference) != HasThreeZeros(pair.Other)))
            return "the acoustic sum rule holds in only one of the two; if that is noise, raise the acoustic tolerance";

        foreach (var (reference, other) in wrong.Where(pair => pair.Reference.Q.Centre().MaxAbs < NearGamma))
        {
            if (IsSplitFrom(reference.Frequencies, other.Frequencies))
                return "the other file lacks the dipole correction (LO-TO splitting), or its direction at Γ";
            if (IsSplitFrom(other.Frequencies, reference.Frequencies))
                return "the other file has a dipole correction (LO-TO splitting) that the reference lacks";
        }

        // Γ and the zone's faces are commensurate with most supercells, so there the constants alone fix the modes.
        int onFaces = pairs.Count(IsOnFace);
        bool facesAgree = onFaces > 0 && !wrong.Any(IsOnFace);
        bool mostOthersDiffer = wrong.Length > 1 && wrong.Length > (pairs.Length - onFaces) / 2;
        return facesAgree && mostOthersDiffer ? OtherInterpolation : null;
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

        if (Undoes((_, other) => SquareMatrices.Conjugated(other)))
            return Conjugation;
        if (Undoes((reference, other) => SquareMatrices.Rephased(reference, other, n)))
            return OtherPhase;
        if (Undoes((reference, other) => SquareMatrices.Rephased(reference, SquareMatrices.Conjugated(other), n)))
            return $"{Conjugation}; and {OtherPhase}";
        if (Undoes((reference, other) => SquareMatrices.Reweighted(reference, other, n)))
            return ifReweighted;
        return null;
    }

    private static bool IsOnFace(PointPair pair) => (2 * pair.Reference.Q).Centre().MaxAbs < ModePoint.QTolerance;

    private static bool HasThreeZeros(ModePoint point) =>
        point.Frequencies.Count(frequency => Math.Abs(frequency) < ZeroFrequency) >= 3;

    // det D = det Φ / Π m³, so masses scale the product of the frequencies alike at every q.
    private static bool HaveOtherMasses(PointPair[] pairs)
    {
        static double LogOfRatio(PointPair pair)
        {
            var ratios = pair.Other.Frequencies.Zip(pair.Reference.Frequencies, (found, expected) => found / expected);
            return ratios.Sum(ratio => Math.Log(Math.Abs(ratio)));
        }

        double[] logs = [.. pairs.Where(pair => !pair.Reference.IsGamma).Select(LogOfRatio)];
        if (logs.Length < 2)
            return false;
        double effect = Math.Abs(logs[0]);
        return effect > LeastMassEffect && logs.Max() - logs.Min() < MassEffectSpread * effect;
    }

    // Near Γ the dipole term is positive and of rank one, so each optical mode rises, but not past the next.
    private static bool IsSplitFrom(double[] split, double[] plain)
    {
        double highest = plain[^1];
        double slack = SplittingSlack * highest;
        bool Rises(int band) => split[band] > plain[band] + LeastSplitting * highest;
        bool DoesNotFall(int band) => split[band] >= plain[band] - slack;
        bool StaysBelowNext(int band) => band == plain.Length - 1 || split[band] <= plain[band + 1] + slack;

        var optical = Enumerable.Range(0, plain.Length).Skip(3).ToList();
        return optical.Exists(Rises) && optical.TrueForAll(DoesNotFall) && optical.TrueForAll(StaysBelowNext);
    }
}

using System.Runtime.CompilerServices;
using Phonoplan.Numerics;
using static System.FormattableString;

namespace Phonoplan.Harmonic;

/// <summary>Where the imaginary modes are, how large they are and what may have caused them.</summary>
/// <param name="Verdict">The likeliest cause.</param>
/// <param name="Lowest">The lowest mode among the given points and those that fit the supercell.</param>
/// <param name="Distortion">
/// The mode to distort the structure along: the lowest that fits the supercell if that is unstable, otherwise
/// <paramref name="Lowest"/>; null unless the verdict is an instability or a small supercell.
/// </param>
/// <param name="ImaginaryPoints">How many of the given points have an imaginary mode.</param>
/// <param name="PointCount">How many points were given.</param>
/// <param name="AcousticAtGamma">
/// The lowest acoustic frequency at Γ, in THz, if there are imaginary modes; otherwise zero.
/// </param>
public sealed record StabilityReport(
    Stability Verdict,
    ModeAt Lowest,
    ModeAt? Distortion,
    long ImaginaryPoints,
    long PointCount,
    double AcousticAtGamma
)
{
    // In THz. Converged DFT forces give frequencies to about a tenth; the sum rule leaves far less than a hundredth.
    private const double NoiseLevel = 0.1;
    private const double SumRuleLevel = 0.01;
    private const double RoundingLevel = 1e-3;

    // In THz. Frequencies of equivalent modes differ by less.
    private const double SameFrequency = 1e-6;

    /// <summary>The size of the third frequency from zero at Γ, in THz. The acoustic sum rule makes it zero.</summary>
    internal double AcousticError { get; private init; }

    /// <summary>The finding, as sentences for the user.</summary>
    public string Explanation
    {
        get
        {
            if (Verdict == Stability.Stable)
                return "no mode is imaginary.";
            string where =
                ImaginaryPoints > 0
                    ? $"at {ImaginaryPoints} of {PointCount} q-points"
                    : "away from the q-points that were asked for";
            string largest = Invariant($"{-Lowest.Frequency:G3}i THz at q = {Tidy(Lowest.Q)}");
            return $"imaginary modes {where}; the largest is {largest}. {Diagnosis()}";
        }
    }

    /// <summary>What to do next, as a sentence for the user.</summary>
    public string Advice =>
        Verdict switch
        {
            Stability.Stable => "Nothing needs doing.",
            Stability.Noise => "If they matter, converge the forces and the relaxation more tightly.",
            Stability.BrokenSumRule => "Symmetrise the force constants.",
            Stability.SmallSupercell => "Repeat with a larger supercell, best one that this q fits; "
                + "for a sheet or a chain, impose the rotational sum rules.",
            _ => "Distort the structure along that mode and relax it; "
                + "if heat stabilises this phase, use force constants at a temperature.",
        };

    /// <summary>
    /// Examines modes that have been solved: the blocks of a mesh, the panels of a band structure, or a list of points.
    /// </summary>
    public static StabilityReport Of(DynamicalMatrix dynamical, IEnumerable<Modes> solved)
    {
        double scale = dynamical.FrequencyScale;
        double imaginaryBelow = -RoundingLevel * scale;
        var lowest = new ModeAt(default, 0, double.MaxValue);
        long imaginary = 0;
        long count = 0;
        foreach (var modes in solved)
        {
            imaginary += Scan(modes, 0, imaginaryBelow, ref lowest);
            count += modes.Count;
        }

        // The points that fit the supercell are always examined, since a path or a coarse mesh can miss them.
        var commensurate = dynamical.Solve([.. CommensuratePoints.Of(dynamical.Constants.Cells)]);
        double error = ThirdFromZero(commensurate.Frequencies(0));
        if (imaginary + Scan(commensurate, 0, imaginaryBelow, ref lowest) == 0)
            return new(Stability.Stable, lowest, null, 0, count, 0) { AcousticError = error };

        var (exact, acoustic) = LowestThatFit(dynamical, commensurate);
        var verdict = Judge(lowest.Frequency, exact.Frequency, acoustic, scale);
        ModeAt? distortion = verdict switch
        {
            Stability.Unstable => exact,
            Stability.SmallSupercell => lowest,
            _ => null,
        };
        return new(verdict, lowest, distortion, imaginary, count, acoustic) { AcousticError = error };
    }

    /// <summary>The third smallest magnitude among some frequencies.</summary>
    internal static double ThirdFromZero(ReadOnlySpan<double> frequencies)
    {
        var sizes = new double[frequencies.Length];
        for (int band = 0; band < sizes.Length; band++)
            sizes[band] = Math.Abs(frequencies[band]);
        Array.Sort(sizes);
        return sizes[2];
    }

    // Among the modes that fit the supercell: the lowest vibration, and the frequency of the lowest translation at Γ.
    private static (ModeAt Vibration, double Acoustic) LowestThatFit(DynamicalMatrix dynamical, Modes commensurate)
    {
        var lowest = new ModeAt(default, 0, double.MaxValue);
        Scan(commensurate, 1, 0, ref lowest);
        var gamma = dynamical.Solve([default], new() { Eigenvectors = true });
        var frequencies = gamma.Frequencies(0);
        int[] rigid = RigidTranslations.Among(gamma, 0, dynamical.Primitive);
        for (int band = 0; band < gamma.BandCount; band++)
        {
            if (!rigid.Contains(band) && frequencies[band] < lowest.Frequency)
                lowest = new(default, band, frequencies[band]);
        }

        return (lowest, frequencies[rigid.Min()]);
    }

    private static Stability Judge(double lowest, double lowestThatFits, double acoustic, double scale)
    {
        // A broken sum rule lowers all squared frequencies by about what it lowers the acoustic ones.
        double drift = Math.Max(0, -acoustic);
        if (lowestThatFits < -double.Hypot(NoiseLevel * scale, drift))
            return Stability.Unstable;
        if (drift > SumRuleLevel * scale && lowest > -2 * drift)
            return Stability.BrokenSumRule;
        return lowest > -NoiseLevel * scale ? Stability.Noise : Stability.SmallSupercell;
    }

    private string Diagnosis() =>
        Verdict switch
        {
            Stability.Noise => "That is within the usual noise of the forces.",
            Stability.BrokenSumRule => Invariant($"The acoustic modes at Γ are off by {-AcousticAtGamma:G3}i THz, ")
                + "so this looks like a broken acoustic sum rule.",
            Stability.SmallSupercell => "The q-points that fit the supercell show no instability, "
                + "so this may come from interpolating in too small a supercell.",
            _ => Invariant($"Band {Distortion?.Band + 1} is {-Distortion?.Frequency:G3}i THz ")
                + Invariant($"at q = {Tidy(Distortion?.Q ?? default)}, ")
                + "which fits the supercell, so this looks like a true instability.",
        };

    // Counts the points that have a mode below a level, and keeps the lowest mode: of equivalent ones, the first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Scan(Modes modes, int first, double level, ref ModeAt lowest)
    {
        int count = 0;
        for (int point = first; point < modes.Count; point++)
        {
            double least = double.MaxValue;
            foreach (double frequency in modes.Frequencies(point))
                least = double.MinNative(least, frequency);
            if (least < level)
                count++;
            if (least < lowest.Frequency - SameFrequency)
                lowest = new(modes.QPoints[point], 0, least);
        }

        return count;
    }

    // Adding zero turns −0 into 0.
    private static Vec3 Tidy(Vec3 q) =>
        new(Math.Round(q.X, 6) + 0.0, Math.Round(q.Y, 6) + 0.0, Math.Round(q.Z, 6) + 0.0);
}

using System.Runtime.CompilerServices;
using Phonoplan.Numerics;
using static System.FormattableString;

namespace Phonoplan.Harmonic;

/// <summary>What the imaginary modes of a calculation look like.</summary>
public enum Stability
{
    /// <summary>There are none.</summary>
    Stable,

    /// <summary>They are too small to tell from the noise in the forces.</summary>
    Noise,

    /// <summary>They are about as large as the error in the acoustic modes at Γ, which should be zero.</summary>
    BrokenSumRule,

    /// <summary>They lie only between the q-points that fit the supercell, where frequencies are interpolated.</summary>
    SmallSupercell,

    /// <summary>One lies at a q-point that fits the supercell, so the forces themselves say that the structure is no minimum.</summary>
    Unstable,
}

/// <summary>One mode.</summary>
/// <param name="Q">Its reduced q-point.</param>
/// <param name="Band">Its place in ascending order of frequency, from 0.</param>
/// <param name="Frequency">In THz; negative if imaginary.</param>
public readonly record struct ModeAt(Vec3 Q, int Band, double Frequency);

/// <summary>Where the imaginary modes are, how large they are and what may have caused them.</summary>
/// <param name="Verdict">The likeliest cause.</param>
/// <param name="Lowest">The lowest mode among the given points and those that fit the supercell.</param>
/// <param name="Distortion">The mode to distort the structure along: the lowest that fits the supercell if that is unstable, otherwise
/// <paramref name="Lowest"/>; null unless the verdict is an instability or a small supercell.</param>
/// <param name="ImaginaryPoints">How many of the given points have an imaginary mode.</param>
/// <param name="PointCount">How many points were given.</param>
/// <param name="AcousticAtGamma">The lowest acoustic frequency at Γ, in THz, if there are imaginary modes; otherwise zero.</param>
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
    private const double NoiseLevel = 0.1,
        SumRuleLevel = 0.01,
        RoundingLevel = 1e-3;

    /// <summary>The size of the third frequency from zero at Γ, in THz. The acoustic sum rule makes it zero.</summary>
    internal double AcousticError { get; private init; }

    /// <summary>The finding, as sentences for the user.</summary>
    public string Explanation =>
        Verdict == Stability.Stable
            ? "no mode is imaginary."
            : (
                ImaginaryPoints > 0
                    ? $"imaginary modes at {ImaginaryPoints} of {PointCount} q-points"
                    : "imaginary modes away from the q-points that were asked for"
            )
                + Invariant($"; the largest is {-Lowest.Frequency:G3}i THz at q = {Tidy(Lowest.Q)}. ")
                + Verdict switch
                {
                    Stability.Noise => "That is within the usual noise of the forces.",
                    Stability.BrokenSumRule => Invariant(
                        $"The acoustic modes at Γ are off by {-AcousticAtGamma:G3}i THz, so this looks like a broken acoustic sum rule."
                    ),
                    Stability.SmallSupercell =>
                        "The q-points that fit the supercell show no instability, so this may come from interpolating in too small a supercell.",
                    _ => Invariant(
                        $"Band {Distortion?.Band + 1} is {-Distortion?.Frequency:G3}i THz at q = {Tidy(Distortion?.Q ?? default)}, "
                    ) + "which fits the supercell, so this looks like a true instability.",
                };

    /// <summary>What to do next, as a sentence for the user.</summary>
    public string Advice =>
        Verdict switch
        {
            Stability.Stable => "Nothing needs doing.",
            Stability.Noise => "If they matter, converge the forces and the relaxation more tightly.",
            Stability.BrokenSumRule => "Symmetrise the force constants.",
            Stability.SmallSupercell =>
                "Repeat with a larger supercell, best one that this q fits; for a sheet or a chain, impose the rotational sum rules.",
            _ =>
                "Distort the structure along that mode and relax it; if heat stabilises this phase, use force constants at a temperature.",
        };

    /// <summary>Examines modes that have been solved: the blocks of a mesh, the panels of a band structure, or a list of points.</summary>
    public static StabilityReport Of(DynamicalMatrix dynamical, IEnumerable<Modes> solved)
    {
        var (lowest, imaginary, count, scale) = (
            new ModeAt(default, 0, double.MaxValue),
            0L,
            0L,
            dynamical.FrequencyScale
        );
        foreach (var modes in solved)
            (imaginary, count) = (imaginary + Scan(modes, 0, -RoundingLevel * scale, ref lowest), count + modes.Count);

        // The points that fit the supercell are always examined, since a path or a coarse mesh can miss them.
        var commensurate = dynamical.Solve([.. CommensuratePoints.Of(dynamical.Constants.Cells)]);
        double error = ThirdFromZero(commensurate.Frequencies(0));
        if (imaginary + Scan(commensurate, 0, -RoundingLevel * scale, ref lowest) == 0)
            return new(Stability.Stable, lowest, null, 0, count, 0) { AcousticError = error };

        var exact = new ModeAt(default, 0, double.MaxValue);
        Scan(commensurate, 1, 0, ref exact);
        var gamma = dynamical.Solve([default], new() { Eigenvectors = true });
        int[] rigid = RigidTranslations.Among(gamma, 0, dynamical.Primitive);
        for (int band = 0; band < gamma.BandCount; band++)
            if (!rigid.Contains(band) && gamma.Frequencies(0)[band] < exact.Frequency)
                exact = new(default, band, gamma.Frequencies(0)[band]);

        // A broken sum rule lowers all squared frequencies by about what it lowers the acoustic ones.
        double acoustic = gamma.Frequencies(0)[rigid.Min()],
            drift = Math.Max(0, -acoustic);
        var verdict =
            exact.Frequency < -double.Hypot(NoiseLevel * scale, drift) ? Stability.Unstable
            : drift > SumRuleLevel * scale && lowest.Frequency > -2 * drift ? Stability.BrokenSumRule
            : lowest.Frequency > -NoiseLevel * scale ? Stability.Noise
            : Stability.SmallSupercell;
        return new(
            verdict,
            lowest,
            verdict switch
            {
                Stability.Unstable => exact,
                Stability.SmallSupercell => lowest,
                _ => null,
            },
            imaginary,
            count,
            acoustic
        )
        {
            AcousticError = error,
        };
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
            if (least < lowest.Frequency - 1e-6)
                lowest = new(modes.QPoints[point], 0, least);
        }

        return count;
    }

    private static Vec3 Tidy(Vec3 q) =>
        new(Math.Round(q.X, 6) + 0.0, Math.Round(q.Y, 6) + 0.0, Math.Round(q.Z, 6) + 0.0);
}

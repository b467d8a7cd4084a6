using System.Runtime.CompilerServices;
using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The two classes of three-phonon process.</summary>
[Flags]
public enum Processes
{
    /// <summary>Class 1: the phonon merges with another, ν + ν₁ = ν₂.</summary>
    Absorption = 1,

    /// <summary>Class 2: the phonon splits, ν = ν₁ + ν₂.</summary>
    Decay = 2,

    /// <summary>Both classes.</summary>
    All = Absorption | Decay,
}

/// <summary>The bubble self-energy Σ(ν) = Δ(ν) − iΓ(ν) against frequency, and the spectral function. All frequencies are in THz.</summary>
public static unsafe class SelfEnergy
{
    private const int Lanes = InteractionKernel.Lanes;

    // Relative to the step: samples that were stored in single precision are still even.
    private const double EvenSteps = 1e-6;

    /// <summary>Γ(ν) = (18π/h²) Σ |Φ|² [(n₁ + n₂ + 1) δ(ν − ν₁ − ν₂) + (n₁ − n₂)(δ(ν + ν₁ − ν₂) − δ(ν − ν₁ + ν₂))], at any q-point.</summary>
    public static ModeSpectrum Imaginary(
        ThreePhonons phonons,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        Processes processes = Processes.All
    )
    {
        var pairs = new PhononPairs(phonons.Mesh, q, samples, conditions);
        int bands = phonons.Mesh.Bands,
            temperatures = conditions.Temperatures.Length;
        return Sweep(phonons, pairs, phonons.RateFactor, (kernel, part, sums) =>
        {
            var finder = new ResonanceFinder(bands, conditions.Broadening);
            for (int triplet = part.Start.Value; triplet < part.End.Value; triplet++)
            {
                double* strengths = kernel.Strengths(triplet);
                pairs.Visit(finder, triplet, (sample, b1, b2, channel, weight) =>
                {
                    if ((processes & (channel == Channel.Decay ? Processes.Decay : Processes.Absorption)) == 0)
                        return;
                    for (int t = 0; t < temperatures; t++)
                        AddLanes(
                            sums,
                            t * samples.Length + sample,
                            weight * pairs.Population(t, triplet, b1, b2, channel),
                            strengths + (b1 * bands + b2) * Lanes
                        );
                });
            }
        });
    }

    /// <summary>Δ(ν) = (18/h²) Σ |Φ|² [(n₁ + n₂ + 1)(1/(ν − ν₁ − ν₂) − 1/(ν + ν₁ + ν₂)) + (n₁ − n₂)(1/(ν + ν₁ − ν₂) − 1/(ν − ν₁ + ν₂))], at any
    /// q-point. The principal value of 1/x is taken as x/(x² + ε²), whatever the broadening of the conditions.</summary>
    public static ModeSpectrum Real(
        ThreePhonons phonons,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        double epsilon = 0.05
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(epsilon);
        var pairs = new PhononPairs(phonons.Mesh, q, samples, conditions);
        return Sweep(phonons, pairs, phonons.RateFactor / Math.PI, (kernel, part, sums) =>
        {
            for (int triplet = part.Start.Value; triplet < part.End.Value; triplet++)
                AddPrincipalValues(pairs, triplet, kernel.Strengths(triplet), epsilon, sums);
        });
    }

    /// <summary>Δ(ν) = (1/π) P∫ Γ(ν′)/(ν − ν′) dν′, with Γ(−ν) = −Γ(ν). The sum leaves out the singular sample.</summary>
    /// <param name="imaginary">Γ at even steps from 0 to at least twice the highest phonon frequency.</param>
    public static ModeSpectrum KramersKronig(ModeSpectrum imaginary)
    {
        var (samples, n) = (imaginary.Samples, imaginary.Samples.Length);
        if (n < 2 || Enumerable.Range(0, n).Any(i => !(Math.Abs(samples[i] - i * samples[1]) < EvenSteps * samples[1])))
            throw new RefusalException(
                "the Kramers-Kronig sum needs frequencies at even steps from zero.",
                "sample the imaginary part in that way, at two points or more."
            );
        var values = new double[imaginary.Values.Length];
        for (int at = 0; at < values.Length; at++)
        for (int i = at % n, j = 1; j < n; j++)
            values[at] += imaginary.Values[at - i + j] * ((i == j ? 0 : 1.0 / (i - j)) - 1.0 / (i + j)) / Math.PI;
        return imaginary with { Values = [.. values] };
    }

    /// <summary>A(ν) = (4ν₀²Γ/π)/((ν² − ν₀² − 2ν₀Δ)² + (2ν₀Γ)²), for a band of harmonic frequency ν₀. A sharp line has an area of 1.</summary>
    public static ModeSpectrum SpectralFunction(ModeSpectrum imaginary, ModeSpectrum real)
    {
        bool isSameMode = imaginary.Q == real.Q && imaginary.Frequencies.SequenceEqual(real.Frequencies);
        bool isSameSampling =
            imaginary.Samples.SequenceEqual(real.Samples)
            && imaginary.Conditions.Temperatures.SequenceEqual(real.Conditions.Temperatures);
        if (!isSameMode || !isSameSampling || imaginary.Values.Length != real.Values.Length)
            throw new ArgumentException(
                "The two parts must have the same q-point, unit, samples, bands and temperatures.",
                nameof(real)
            );
        var (values, n) = (new double[imaginary.Values.Length], imaginary.Samples.Length);
        for (int at = 0; at < values.Length; at++)
        {
            double nu = imaginary.Samples[at % n],
                own = imaginary.Frequencies[at / n % imaginary.Frequencies.Length],
                width = 2 * own * imaginary.Values[at];
            double detuning = nu * nu - own * own - 2 * own * real.Values[at];
            values[at] = width == 0 ? 0 : 2 * own * width / Math.PI / (detuning * detuning + width * width);
        }

        return imaginary with
        {
            Values = [.. values],
            IsDensity = true,
        };
    }

    // Each item of work sums [temperature, sample, lane] over a part of the triplets, for eight bands.
    private static ModeSpectrum Sweep(
        ThreePhonons phonons,
        PhononPairs pairs,
        double factor,
        Action<InteractionKernel, Range, double[]> sum
    )
    {
        var (bands, samples, parts) = (phonons.Mesh.Bands, pairs.Samples.Length, pairs.Parts);
        int blocks = (bands + Lanes - 1) / Lanes,
            curves = pairs.Conditions.Temperatures.Length;
        Limits.RequireDoubles(
            (parts.Length + 2.0) * blocks * Lanes * curves * samples,
            "the self-energy",
            "use fewer temperatures or frequency points."
        );
        Limits.RequireMemory(
            Workers.Count * InteractionKernel.Bytes(phonons.Terms),
            "the self-energy",
            "use fewer threads."
        );
        var sums = new double[blocks * parts.Length][];
        Workers.For(sums.Length, phonons.NewKernel, (item, kernel) =>
        {
            kernel.Begin(pairs.Triplets, item / parts.Length * Lanes);
            sum(kernel, parts[item % parts.Length], sums[item] = new double[curves * samples * Lanes]);
        });

        var values = new double[curves * bands * samples];
        for (int at = 0; at < values.Length; at++)
        for (int part = 0, band = at / samples % bands; part < parts.Length; part++)
            values[at] +=
                factor
                * sums[band / Lanes * parts.Length + part][
                    (at / samples / bands * samples + at % samples) * Lanes + band % Lanes
                ];
        pairs.Triplets.Origin.Average(0, values, samples);
        return new(
            pairs.Triplets.Q,
            pairs.Conditions,
            [.. pairs.Triplets.Origin.Frequencies(0)],
            pairs.Samples,
            [.. values]
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPrincipalValues(
        PhononPairs pairs,
        int triplet,
        double* strengths,
        double epsilon,
        double[] sums
    )
    {
        double Inverse(double x) => x / (x * x + epsilon * epsilon);
        var (triplets, samples) = (pairs.Triplets, pairs.Samples);
        ReadOnlySpan<double> first = triplets.First.Frequencies(triplets.FirstPoints[triplet]),
            second = triplets.Second.Frequencies(triplets.SecondPoints[triplet]);
        for (int b1 = 0; b1 < first.Length; b1++)
        for (int b2 = 0; b2 < second.Length; b2++, strengths += Lanes)
        for (int t = 0; t < pairs.Conditions.Temperatures.Length; t++)
        {
            double together = pairs.Population(t, triplet, b1, b2, Channel.Decay),
                apart = pairs.Population(t, triplet, b1, b2, Channel.AbsorbFirst);
            double sum = first[b1] + second[b2],
                gap = second[b2] - first[b1];
            for (int s = 0; s < samples.Length; s++)
            {
                double value =
                    together * (Inverse(samples[s] - sum) - Inverse(samples[s] + sum))
                    + apart * (Inverse(samples[s] - gap) - Inverse(samples[s] + gap));
                AddLanes(sums, t * samples.Length + s, triplets.Weights[triplet] * value, strengths);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLanes(double[] sums, int place, double factor, double* strengths)
    {
        var lanes = sums.AsSpan(place * Lanes, Lanes);
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane] += factor * strengths[lane];
    }
}

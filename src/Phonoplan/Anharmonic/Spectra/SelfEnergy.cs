using System.Runtime.CompilerServices;
using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>
/// The bubble self-energy Σ(ν) = Δ(ν) − iΓ(ν) against frequency, and the spectral function. All frequencies are in THz.
/// </summary>
public static unsafe class SelfEnergy
{
    private const int Lanes = InteractionKernel.Lanes;

    // Relative to the step: samples that were stored in single precision are still even.
    private const double EvenSteps = 1e-6;

    /// <summary>
    /// Γ(ν) = (18π/h²) Σ |Φ|² [(n₁ + n₂ + 1) δ(ν − ν₁ − ν₂) + (n₁ − n₂)(δ(ν + ν₁ − ν₂) − δ(ν − ν₁ + ν₂))], at any
    /// q-point.
    /// </summary>
    public static ModeSpectrum Imaginary(
        ThreePhonons phonons,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        Processes processes = Processes.All
    ) => Imaginary(phonons, q, samples, conditions, processes, progress: null);

    /// <summary>Γ(ν), in a calculation that reports its progress and can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ModeSpectrum Imaginary(
        ThreePhonons phonons,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        Processes processes,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    )
    {
        var pairs = new PhononPairs(phonons.Mesh, q, samples, conditions);
        int bands = phonons.Mesh.Bands;
        int temperatures = conditions.Temperatures.Length;

        void AddPart(InteractionKernel kernel, Range part, double[] sums)
        {
            var finder = new ResonanceFinder(bands, conditions.Broadening);
            for (int triplet = part.Start.Value; triplet < part.End.Value; triplet++)
            {
                double* strengths = kernel.Strengths(triplet);
                pairs.Visit(finder, triplet, (sample, b1, b2, channel, weight) =>
                {
                    var process = channel == Channel.Decay ? Processes.Decay : Processes.Absorption;
                    if ((processes & process) == 0)
                        return;
                    for (int t = 0; t < temperatures; t++)
                    {
                        double factor = weight * pairs.Population(t, triplet, b1, b2, channel);
                        AddLanes(sums, t * samples.Length + sample, factor, strengths + (b1 * bands + b2) * Lanes);
                    }
                });
            }
        }

        return Sweep(phonons, pairs, phonons.RateFactor, AddPart, progress, cancellation);
    }

    /// <summary>
    /// Δ(ν) = (18/h²) Σ |Φ|² [(n₁ + n₂ + 1)(1/(ν − ν₁ − ν₂) − 1/(ν + ν₁ + ν₂)) + (n₁ − n₂)(1/(ν + ν₁ − ν₂) − 1/(ν −
    /// ν₁ + ν₂))], at any q-point. The principal value of 1/x is taken as x/(x² + ε²), whatever the broadening of the
    /// conditions.
    /// </summary>
    public static ModeSpectrum Real(
        ThreePhonons phonons,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        double epsilon = 0.05
    ) => Real(phonons, q, samples, conditions, epsilon, progress: null);

    /// <summary>Δ(ν), in a calculation that reports its progress and can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ModeSpectrum Real(
        ThreePhonons phonons,
        Vec3 q,
        ImmutableArray<double> samples,
        ScatteringConditions conditions,
        double epsilon,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(epsilon);
        var pairs = new PhononPairs(phonons.Mesh, q, samples, conditions);

        void AddPart(InteractionKernel kernel, Range part, double[] sums)
        {
            for (int triplet = part.Start.Value; triplet < part.End.Value; triplet++)
                AddPrincipalValues(pairs, triplet, kernel.Strengths(triplet), epsilon, sums);
        }

        return Sweep(phonons, pairs, phonons.RateFactor / Math.PI, AddPart, progress, cancellation);
    }

    /// <summary>
    /// Δ(ν) = (1/π) P∫ Γ(ν′)/(ν − ν′) dν′, with Γ(−ν) = −Γ(ν). The sum leaves out the singular sample.
    /// </summary>
    /// <param name="imaginary">Γ at even steps from 0 to at least twice the highest phonon frequency.</param>
    public static ModeSpectrum KramersKronig(ModeSpectrum imaginary)
    {
        var samples = imaginary.Samples;
        int n = imaginary.Samples.Length;
        bool IsOnStep(int i) => Math.Abs(samples[i] - i * samples[1]) < EvenSteps * samples[1];
        if (n < 2 || !Enumerable.Range(0, n).All(IsOnStep))
            throw new RefusalException(
                "the Kramers-Kronig sum needs frequencies at even steps from zero.",
                "sample the imaginary part in that way, at two points or more."
            );
        var values = new double[imaginary.Values.Length];
        for (int at = 0; at < values.Length; at++)
        {
            int i = at % n;
            for (int j = 1; j < n; j++)
            {
                double ofPositive = i == j ? 0 : 1.0 / (i - j);
                double ofNegative = 1.0 / (i + j);
                values[at] += imaginary.Values[at - i + j] * (ofPositive - ofNegative) / Math.PI;
            }
        }

        return imaginary with
        {
            Values = [.. values],
        };
    }

    /// <summary>
    /// A(ν) = (4ν₀²Γ/π)/((ν² − ν₀² − 2ν₀Δ)² + (2ν₀Γ)²), for a band of harmonic frequency ν₀. A sharp line has an area
    /// of 1.
    /// </summary>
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
        var values = new double[imaginary.Values.Length];
        int n = imaginary.Samples.Length;
        for (int at = 0; at < values.Length; at++)
        {
            double nu = imaginary.Samples[at % n];
            double own = imaginary.Frequencies[at / n % imaginary.Frequencies.Length];
            double width = 2 * own * imaginary.Values[at];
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
        Action<InteractionKernel, Range, double[]> addPart,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        int bands = phonons.Mesh.Bands;
        int blocks = InteractionKernel.BlocksOf(bands);
        int samples = pairs.Samples.Length;
        int curves = pairs.Conditions.Temperatures.Length;
        var parts = pairs.Parts;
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
        var finishOne = new Watch(progress, cancellation).Counter(sums.Length);
        Workers.For(sums.Length, phonons.NewKernel, (item, kernel) =>
        {
            var (block, part) = Math.DivRem(item, parts.Length);
            sums[item] = new double[curves * samples * Lanes];
            kernel.Begin(pairs.Triplets, block * Lanes);
            addPart(kernel, parts[part], sums[item]);
            finishOne();
        });

        var values = new double[curves * bands * samples];
        for (int at = 0; at < values.Length; at++)
        {
            var (curve, sample) = Math.DivRem(at, samples);
            var (temperature, band) = Math.DivRem(curve, bands);
            var (block, lane) = Math.DivRem(band, Lanes);
            int place = (temperature * samples + sample) * Lanes + lane;
            for (int part = 0; part < parts.Length; part++)
                values[at] += factor * sums[block * parts.Length + part][place];
        }

        var origin = pairs.Triplets.Origin;
        origin.Average(0, values, samples);
        return new(pairs.Triplets.Q, pairs.Conditions, [.. origin.Frequencies(0)], pairs.Samples, [.. values]);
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
        var triplets = pairs.Triplets;
        var samples = pairs.Samples;
        ReadOnlySpan<double> first = triplets.First.Frequencies(triplets.FirstPoints[triplet]);
        ReadOnlySpan<double> second = triplets.Second.Frequencies(triplets.SecondPoints[triplet]);
        for (int b1 = 0; b1 < first.Length; b1++)
        for (int b2 = 0; b2 < second.Length; b2++, strengths += Lanes)
        for (int t = 0; t < pairs.Conditions.Temperatures.Length; t++)
        {
            double together = pairs.Population(t, triplet, b1, b2, Channel.Decay);
            double apart = pairs.Population(t, triplet, b1, b2, Channel.AbsorbFirst);
            double sum = first[b1] + second[b2];
            double gap = second[b2] - first[b1];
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

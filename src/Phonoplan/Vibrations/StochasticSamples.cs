using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>How the amplitudes ξ of <see cref="StochasticSamples"/> are chosen.</summary>
public enum Sampling
{
    /// <summary>+1, −1, +1, … from the first vibration: Zacharias and Giustino, Phys. Rev. B 94, 075125 (2016).</summary>
    OneShot,

    /// <summary>±1 at random: Monserrat, Phys. Rev. B 93, 014302 (2016).</summary>
    ThermalLines,

    /// <summary>Standard normal, which samples the harmonic density exactly.</summary>
    MonteCarlo,
}

/// <summary>What to draw.</summary>
/// <param name="Method">How amplitudes are chosen.</param>
/// <param name="Temperature">In K.</param>
public sealed record SamplingOptions(Sampling Method = Sampling.OneShot, double Temperature = 0)
{
    /// <summary>Whether each frame is followed by its twin with −ξ, which cancels all odd orders. On by default.</summary>
    public bool Antithetic { get; init; } = true;

    /// <summary>The number of draws. One-shot sampling has only one.</summary>
    public int Draws { get; init; } = 1;

    /// <summary>The same seed gives the same frames, and more draws only add to them.</summary>
    public int Seed { get; init; }

    /// <summary>The modes to displace, from 0; null for all vibrations. Leaving one out does not change the ξ of the others.</summary>
    public IReadOnlyList<int>? Only { get; init; }
}

/// <summary>The frames r₀ + Σ ξ_s σ_s v_s over the vibrations, with σ² = ħ(n + ½)/|ω|.</summary>
public sealed class StochasticSamples : FrameSeries
{
    private readonly NormalModes modes;
    private readonly double[] amplitudes;

    /// <summary>Refuses a vibration of zero frequency. The frames do not depend on the signs of the eigenvectors.</summary>
    public StochasticSamples(NormalModes modes, SamplingOptions options)
        : base(modes.Geometry, 1 + (options.Antithetic ? 2L : 1) * options.Draws)
    {
        Oscillator.RequireTemperature(options.Temperature);
        if (options.Draws < 1 || (options.Method == Sampling.OneShot && options.Draws > 1))
            throw new RefusalException(
                $"this method cannot make {options.Draws} draws.",
                "one-shot sampling has one; for more, use random signs or Monte Carlo."
            );
        int[] moving = [.. modes.Vibrations.Intersect(modes.Checked(options.Only ?? modes.Vibrations))];
        if (moving.Length == 0)
            throw new RefusalException(
                "every chosen mode is rigid, so nothing would move.",
                $"choose modes above {(int)modes.SumRule}."
            );
        modes.RequireRestoringForce(moving);
        (this.modes, Options, amplitudes) = (modes, options, new double[modes.Count]);
        foreach (int s in moving)
        {
            double variance = Oscillator.MeanSquare(Math.Abs(modes.Frequencies[s]), options.Temperature);
            amplitudes[s] = NormalModes.Sign(modes.Eigenvector(s)) * Math.Sqrt(variance);
        }
    }

    /// <summary>How the frames are drawn.</summary>
    public SamplingOptions Options { get; }

    private protected override IEnumerable<ImmutableArray<Vec3>> Displaced()
    {
        var (random, coordinates) = (new Random(Options.Seed), new double[modes.Count]);
        for (int draw = 0; draw < Options.Draws; draw++)
        {
            foreach (var (place, s) in modes.Vibrations.Index())
                coordinates[s] =
                    amplitudes[s]
                    * Options.Method switch
                    {
                        Sampling.OneShot => 1 - 2 * (place % 2),
                        Sampling.ThermalLines => 1 - 2 * random.Next(2),
                        _ => NormalVariates.Next(random),
                    };
            double[] displacement = Geometry.Flatten(modes.ToCartesian(coordinates), "displacements");
            yield return Geometry.Moved(displacement, 1);
            if (Options.Antithetic)
                yield return Geometry.Moved(displacement, -1);
        }
    }
}

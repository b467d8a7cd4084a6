using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>The frames r₀ + Σ ξ_s σ_s v_s over the vibrations, with σ² = ħ(n + ½)/|ω|.</summary>
public sealed class StochasticSamples : FrameSeries
{
    private readonly NormalModes modes;
    private readonly double[] amplitudes;

    /// <summary>
    /// Refuses a vibration of zero frequency. The frames do not depend on the signs of the eigenvectors.
    /// </summary>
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
        this.modes = modes;
        Options = options;
        amplitudes = new double[modes.Count];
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
        var random = new Random(Options.Seed);
        var coordinates = new double[modes.Count];
        for (int draw = 0; draw < Options.Draws; draw++)
        {
            foreach (var (place, s) in modes.Vibrations.Index())
                coordinates[s] = amplitudes[s] * Draw(place, random);
            double[] displacement = Geometry.Flatten(modes.ToCartesian(coordinates), "displacements");
            yield return Geometry.Moved(displacement, 1);
            if (Options.Antithetic)
                yield return Geometry.Moved(displacement, -1);
        }
    }

    // The ξ of the vibration at a place in their list.
    private double Draw(int place, Random random) =>
        Options.Method switch
        {
            Sampling.OneShot => 1 - 2 * (place % 2),
            Sampling.ThermalLines => 1 - 2 * random.Next(2),
            _ => NormalVariates.Next(random),
        };
}

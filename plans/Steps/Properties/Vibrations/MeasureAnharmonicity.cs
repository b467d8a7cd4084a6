using Phonoplan.Formats.Vibrations;
using Phonoplan.Plots;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>Measures the anharmonicity of the calculated frames in memory, or else of a trajectory in files.</summary>
internal sealed class MeasureAnharmonicity() : Step("anharmonicity", [typeof(NormalModes)], [])
{
    public override IReadOnlyList<Datum> MayUse => [FrameResults.OfLevels];

    public override IReadOnlyList<Datum> MayGive => [typeof(Anharmonicity)];

    protected override void Run(StepContext run)
    {
        var (settings, modes) = (run.Settings, run.Get<NormalModes>());
        var results = run.Find<FrameResults>();
        var frames = results is null ? FromFiles(run, modes.Geometry) : FromResults([.. results.Forces]);

        // The output lists these two numbers for each frame. Nothing else of a frame is kept.
        List<double> harmonic = [],
            excesses = [];
        bool aligns = results is null && !settings.Is(VibOptions.NoAlign);
        var result = run.Set(new Anharmonicity(modes, run.Hooks.Value("frames", frames), aligns, (energy, excess) =>
            {
                harmonic.Add(energy);
                if (excess is { } known)
                    excesses.Add(known);
            }));
        var weights =
            results is null && excesses.Count > 0 && settings.Has(VibOptions.Temperature)
                ? new BoltzmannWeights(excesses, VibOptions.OneTemperature(settings))
                : null;
        Report(run, result, weights);
        var unit = VibOptions.FrequencyUnitOf(settings);
        run.WriteText(run.OutputName("anharm.yaml"), output =>
        {
            ResultYaml.WriteAnharmonicity(output, result, modes, harmonic, unit);
            if (weights is not null)
                ResultYaml.WriteWeights(output, weights, excesses);
        });
        if (result.Measure is not null)
            run.Figure("anharmonicity", () => VibrationFigures.ModeMeasures(result, modes));
        run.Record("mean-harmonic-energy", () => result.MeanHarmonicEnergy);
        run.Record("atoms", () => result.AtomMeasures);
    }

    private static IEnumerable<Snapshot> FromResults(Frame[] frames) =>
        frames
            .Skip(1)
            .Select(frame => new Snapshot(frame.Positions)
            {
                Forces = frame.Forces,
                Energy = frame.Energy - frames[0].Energy,
            });

    private static IEnumerable<Snapshot> FromFiles(StepContext run, Geometry geometry)
    {
        var settings = run.Settings;
        var frames = run.Frames(settings.Required(VibOptions.Positions), Quantity.Positions, geometry)
            .Select(frame => new Snapshot(frame.Positions));
        if (settings.TryGet(VibOptions.Forces, out var forces))
            frames = frames.Joined(run.Frames(forces, Quantity.Forces, geometry), "forces", (frame, other) =>
                frame with
                {
                    Forces = other.Forces,
                }
            );
        if (settings.TryGet(VibOptions.Energies, out var energies))
        {
            double rest = settings.Required(VibOptions.RestEnergy) * Atomic.Energy;
            frames = frames.Joined(run.Frames(energies, Quantity.Energies, geometry), "energies", (frame, other) =>
                frame with
                {
                    Energy = other.Energy - rest,
                }
            );
        }

        return frames.Skip(settings.Get(VibOptions.Skip, 0));
    }

    private static void Report(StepContext run, Anharmonicity result, BoltzmannWeights? weights)
    {
        run.Say(
            Invariant($"{result.Frames} frames, with a mean harmonic energy of {result.MeanHarmonicEnergy:F6} eV.")
        );
        if (result.Measure is { } measure)
            run.Say(Invariant($"Anharmonicity of the forces: {measure:F4}"));
        if (result.EnergyMeasure is { } energyMeasure)
            run.Say(Invariant($"Anharmonicity of the energies: {energyMeasure:F4}"));
        if (result.Measure > 1.5)
            run.Warn(
                "the forces mostly oppose the harmonic ones. Check that the file holds forces in Ha/bohr, and not gradients."
            );
        if (weights is null)
            return;
        run.Say(Invariant($"Effective sample size: {weights.EffectiveSamples:F1}"));
        if (weights.EffectiveSamples < 0.1 * result.Frames)
            run.Warn("less than a tenth of the frames carry the weight, so reweighted averages are unreliable.");
    }
}

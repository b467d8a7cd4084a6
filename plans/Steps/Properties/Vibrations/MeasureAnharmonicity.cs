using Phonoplan.Formats.Vibrations;
using Phonoplan.Plots;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Measures the anharmonicity of a trajectory in files, or else of the calculated frames in memory.</summary>
internal sealed class MeasureAnharmonicity() : Step("anharmonicity", [typeof(NormalModes)], [typeof(Anharmonicity)])
{
    // Forces of the wrong sign give a measure of 2.
    private const double OpposedForces = 1.5;

    // The least share of the frames that should carry the Boltzmann weight.
    private const double FewestEffective = 0.1;

    public override IReadOnlyList<Datum> MayUse => [FrameResults.OfForces, FrameResults.OfLevels];

    protected override void Run(StepContext run)
    {
        var settings = run.Settings;
        var modes = run.Get<NormalModes>();
        var results = settings.Has(VibOptions.Positions) ? null : run.Find<FrameResults>();
        var frames = results is null ? FromFiles(run, modes.Geometry) : FromResults([.. results.Forces]);

        // The output lists these two numbers for each frame. Nothing else of a frame is kept.
        List<double> harmonic = [];
        List<double> excesses = [];
        void Keep(double energy, double? excess)
        {
            harmonic.Add(energy);
            if (excess is { } known)
                excesses.Add(known);
        }

        bool isTrajectory = results is null;
        bool aligns = isTrajectory && !settings.Is(VibOptions.NoAlign);
        var result = run.Set(new Anharmonicity(modes, run.Hooks.Value("frames", frames), aligns, Keep));
        bool reweights = isTrajectory && excesses.Count > 0 && settings.Has(VibOptions.Temperature);
        var weights = reweights ? new BoltzmannWeights(excesses, VibOptions.OneTemperature(settings)) : null;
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

    // The first frame is the geometry at rest.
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
        if (settings.TryGet(VibOptions.Forces, out var forceFiles))
        {
            var forces = run.Frames(forceFiles, Quantity.Forces, geometry);
            frames = frames.Joined(forces, "forces", (frame, other) => frame with { Forces = other.Forces });
        }

        if (settings.TryGet(VibOptions.Energies, out var energyFiles))
        {
            double rest = settings.Required(VibOptions.RestEnergy) * Atomic.Energy;
            var energies = run.Frames(energyFiles, Quantity.Energies, geometry);
            frames = frames.Joined(energies, "energies", (frame, other) => frame with { Energy = other.Energy - rest });
        }

        return frames.Skip(settings.Get(VibOptions.Skip, 0));
    }

    private static void Report(StepContext run, Anharmonicity result, BoltzmannWeights? weights)
    {
        run.Say(
            FiniteText.Of($"{result.Frames} frames, with a mean harmonic energy of {result.MeanHarmonicEnergy:F6} eV.")
        );
        if (result.Measure is { } measure)
            run.Say(FiniteText.Of($"Anharmonicity of the forces: {measure:F4}"));
        if (result.EnergyMeasure is { } energyMeasure)
            run.Say(FiniteText.Of($"Anharmonicity of the energies: {energyMeasure:F4}"));
        if (result.Measure > OpposedForces)
            run.Warn(
                "the forces mostly oppose the harmonic ones. "
                    + "Check that the file holds forces in Ha/bohr, and not gradients."
            );
        if (weights is null)
            return;
        run.Say(FiniteText.Of($"Effective sample size: {weights.EffectiveSamples:F1}"));
        if (weights.EffectiveSamples < FewestEffective * result.Frames)
            run.Warn("less than a tenth of the frames carry the weight, so reweighted averages are unreliable.");
    }
}

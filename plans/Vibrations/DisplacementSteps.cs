using Phonoplan.Checks;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Vibrations;

/// <summary>Plans the frames of one kind of displacement: fd, nmfd, enmfd, nms, enms or sd.</summary>
internal sealed class PlanFrames(string name, MemoryKey start, Func<Settings, string> kindOf)
    : Step(name, [start], [typeof(FrameSeries)])
{
    // Softer modes than this, in THz, are more often noise than physics.
    private const double SoftMode = 5 / Units.WavenumberPerTerahertz;

    /// <summary>From the geometry, and the modes of --modes if they are needed, to the frames.</summary>
    public static PlanAction[] FromGeometry(string kind) =>
        kind == "fd"
            ? [new LoadGeometry(), new PlanFrames("cartesian-displacements", typeof(Geometry), _ => kind)]
            :
            [
                new LoadGeometry(),
                new ReadModes(),
                new PlanFrames("mode-displacements", typeof(NormalModes), _ => kind),
            ];

    protected override void Run(StepContext run)
    {
        string kind = kindOf(run.Settings);
        var series = run.Set(run.Hooks.Value<FrameSeries>("frames", kind == "sd" ? Samples(run) : Scan(run, kind)));
        run.Record("frames", () => series.Count);
    }

    private static SymmetricScan Scan(StepContext run, string kind)
    {
        var settings = run.Settings;
        var (step, grid) = (settings.Get(VibOptions.DeltaX, 0.005) * Atomic.Length, settings.Get(VibOptions.Grid, 1));
        bool isPartial = kind is "nms" or "enms";
        if (!isPartial && grid > CentralDifference.LargestGrid)
            throw settings.Refuse(
                VibOptions.Grid,
                $"is at most {CentralDifference.LargestGrid} for {kind}.",
                "for a longer scan, use --mode nms or enms."
            );
        if (kind is "fd" or "nmfd")
            run.Warn(Amplitudes.OfStep(step));
        return kind == "fd"
            ? SymmetricScan.Cartesian(run.Get<Geometry>(), step, grid)
            : SymmetricScan.AlongModes(
                run.Get<NormalModes>(),
                step,
                kind[0] == 'e' ? settings.Get(VibOptions.DeltaE, 0.001) * Atomic.Energy : null,
                grid,
                isPartial ? settings.Find(VibOptions.Only) : null
            );
    }

    private static StochasticSamples Samples(StepContext run)
    {
        var (settings, modes, algorithm) = (
            run.Settings,
            run.Get<NormalModes>(),
            run.Settings.Get(VibOptions.Algorithm, "osap")
        );
        var method = algorithm switch
        {
            "os" or "osap" => Sampling.OneShot,
            "osr" or "osrap" => Sampling.ThermalLines,
            _ => Sampling.MonteCarlo,
        };
        var samples = new StochasticSamples(
            modes,
            new(method, VibOptions.OneTemperature(settings))
            {
                Antithetic = algorithm.EndsWith("ap", StringComparison.Ordinal),
                Draws = settings.Get(VibOptions.Grid, 1),
                Seed = method == Sampling.OneShot ? 0 : settings.Get(VibOptions.Seed, 0),
                Only = settings.Find(VibOptions.Only),
            }
        );
        int[] soft =
        [
            .. modes
                .Vibrations.Intersect(samples.Options.Only ?? modes.Vibrations)
                .Where(s => modes.Frequencies[s] < SoftMode),
        ];
        if (soft.Length > 0)
            run.Warn(
                $"{soft.Length} of the sampled modes, from mode {soft[0] + 1}, are imaginary or below 5 cm-1, "
                    + "so their amplitudes may be far too large. Check --asr."
            );
        return samples;
    }
}

/// <summary>Stages the planned frames as one xyz file.</summary>
internal sealed class WriteFrames() : Step("write-frames", [typeof(FrameSeries)], [])
{
    protected override void Run(StepContext run)
    {
        var series = run.Get<FrameSeries>();
        run.Say($"{series.Count} frames of {series.Geometry.Count} atoms; the first is the geometry at rest.");
        run.Write(run.OutputName("displaced.xyz"), stream =>
            XyzTrajectory.Write(stream, series.Frames().Select(series.Geometry.At))
        );
    }
}

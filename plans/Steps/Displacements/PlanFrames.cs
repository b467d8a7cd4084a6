using Phonoplan.Checks;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Options;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Plans the frames of one kind of displacement: fd, nmfd, enmfd, nms, enms or sd.</summary>
internal sealed class PlanFrames(string name, Datum start, Datum[] gives, Func<Settings, string> kindOf)
    : Step(name, [start], gives)
{
    // Softer modes than this, in THz, are more often noise than physics.
    private const double SoftMode = 5 / Units.WavenumberPerTerahertz;

    /// <summary>Frames whose forces give normal modes.</summary>
    public static readonly Datum ForHessian = new(typeof(FrameSeries), "for normal modes");

    /// <summary>Frames whose levels give the renormalisation.</summary>
    public static readonly Datum ForLevels = new(typeof(FrameSeries), "along the modes");

    public static PlanFrames AlongAxes { get; } =
        new("cartesian-displacements", typeof(Geometry), [typeof(FrameSeries), ForHessian], _ => "fd");

    public static PlanFrames AlongEarlierModes { get; } =
        new("refining-displacements", typeof(NormalModes), [ForHessian], settings =>
            KindOf(settings, VibOptions.HessianMode)
        );

    public static PlanFrames AlongModes { get; } =
        new("mode-displacements", typeof(NormalModes), [typeof(FrameSeries), ForLevels], settings =>
            KindOf(settings, VibOptions.DisplaceMode)
        );

    public static PlanFrames Stochastic { get; } =
        new("stochastic-displacements", typeof(NormalModes), [typeof(FrameSeries), ForLevels], _ => "sd");

    protected override void Run(StepContext run)
    {
        string kind = kindOf(run.Settings);
        var series = run.Set(run.Hooks.Value<FrameSeries>("frames", kind == "sd" ? Samples(run) : Scan(run, kind)));
        run.Record("frames", () => series.Count);
    }

    private static SymmetricScan Scan(StepContext run, string kind)
    {
        var settings = run.Settings;
        double step = settings.Get(VibOptions.DeltaX, 0.005) * Atomic.Length;
        int grid = settings.Get(VibOptions.Grid, 1);
        bool isPartial = kind is "nms" or "enms";
        if (!isPartial && grid > CentralDifference.LargestGrid)
            throw settings.Refuse(
                VibOptions.Grid,
                $"is at most {CentralDifference.LargestGrid} for {kind}.",
                "for a longer scan, use --mode nms or enms."
            );
        if (kind is "fd" or "nmfd")
            run.Warn(Amplitudes.OfStep(step));
        if (kind == "fd")
            return SymmetricScan.Cartesian(run.Get<Geometry>(), step, grid);

        var modes = run.Get<NormalModes>();
        bool stepsByEnergy = kind is "enmfd" or "enms";
        double? energy = stepsByEnergy ? settings.Get(VibOptions.DeltaE, 0.001) * Atomic.Energy : null;
        var only = isPartial ? settings.Find(VibOptions.Only) : null;
        return SymmetricScan.AlongModes(modes, step, energy, grid, only);
    }

    private static StochasticSamples Samples(StepContext run)
    {
        var settings = run.Settings;
        var modes = run.Get<NormalModes>();
        string algorithm = settings.Get(VibOptions.Algorithm, "osap");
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
        var sampled = modes.Vibrations.Intersect(samples.Options.Only ?? modes.Vibrations);
        int[] soft = [.. sampled.Where(mode => modes.Frequencies[mode] < SoftMode)];
        if (soft.Length > 0)
            run.Warn(
                $"{soft.Length} of the sampled modes, from mode {soft[0] + 1}, are imaginary or below 5 cm-1, "
                    + "so their amplitudes may be far too large. Check --asr."
            );
        return samples;
    }

    // vib displace and vib modes each have a --mode of their own. vib epce and scenarios share a third.
    private static string KindOf(Settings settings, Option<string> own) =>
        settings.Find(own) ?? settings.Get(VibOptions.CouplingMode, "enmfd");
}

using System.Globalization;
using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Harmonic;
using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Shares the grid points of a conductivity among jobs, each of which is phonon3 with --gp.</summary>
/// <remarks>A job gets the cells and constants that are in memory, so it fits nothing again. Its shards are read as any others are,
/// which proves that it worked on the same crystal, mesh and smearing.</remarks>
internal static class LinewidthJobs
{
    public static readonly Option<int> Count = Option.Integer(
        "--shards",
        "N",
        "With --executor, the jobs among which the grid points are shared (default 16).",
        min: 1
    );

    public static readonly OptionGroup Group = ExecutionOptions.Group with
    {
        Options = ExecutionOptions.Group.Options.Insert(1, Count),
    };

    // What the linewidths depend on, besides the files and the conditions.
    private static readonly Option[] PassedOn =
    [
        MeshOptions.Mesh,
        MeshOptions.Symmetry,
        MeshOptions.CutoffFrequency,
        CellOptions.Symmetry,
        NacOptions.Direction,
        Phonon3Options.GridMatrix,
        Phonon3Options.Generalised,
        Phonon3Options.Stars,
        Phonon3Options.Classical,
        Phonon3Options.SigmaReach,
        Phonon3Options.FrequencyScale,
        Phonon3Options.AverageOrigins,
        Phonon3Options.MeanStrengths,
        Phonon3Options.ConstantStrength,
    ];

    public static bool AreWanted(Settings settings) => settings.Has(ExecutionOptions.Executor);

    public static Linewidths[] Run(
        StepContext run,
        LinewidthShards shards,
        IReadOnlyList<GridPoint> points,
        ScatteringConditions conditions,
        SweepExtras extras
    )
    {
        var (tool, inputs, count) = (
            Executable.Phonoplan(),
            Inputs(run),
            Math.Min(points.Count, run.Settings.Get(Count, 16))
        );
        ImmutableArray<string> words =
        [
            "phonon3",
            SaveThirdOrder.Summary,
            extras.HasFlag(SweepExtras.CollisionRows) ? "--lbte" : "--br",
            Numbers("--ts", conditions.Temperatures),
            Numbers("--mass", run.Get<CellSet>().Primitive.Atoms.Select(atom => atom.Mass)), // The YAML file rounds them.
            .. conditions.Broadening.Sigma is { } sigma ? [Numbers("--sigma", [sigma])] : Array.Empty<string>(),
            .. run.Find<BornCharges>() is null
                ? []
                : new[] { $"--nac-method={(ReadBorn.Method(run) == NacMethod.Wang ? "wang" : "gonze")}" },
            .. PassedOn.SelectMany(option => AsFlag(run.Settings, option)),
        ];
        string NameOf(GridPoint point) => shards.NameOf(point, conditions.Broadening);

        // Neighbours in the list cost about the same, so dealing them out in turn evens out the jobs.
        ProgramTask[] tasks =
        [
            .. from share in points.Index().GroupBy(point => point.Index % count, point => point.Item)
            select new ProgramTask(
                $"shard {share.Key + 1}",
                tool,
                words.Add($"--gp={string.Join(' ', share.Select(point => point.Number))}")
            )
            {
                Inputs = inputs,
                Outputs = [.. share.Select(NameOf)],
            },
        ];
        string[] folders = Executor.Run(run.Job, "Scattering", tasks);
        return
        [
            .. points.Select(
                (point, p) =>
                    shards.Read(Path.Combine(folders[p % count], NameOf(point)), [point], conditions, out _)[0]
            ),
        ];
    }

    private static ImmutableArray<TaskFile> Inputs(StepContext run)
    {
        static TaskFile Saved(string name, Action<Stream> write, bool isShared)
        {
            using var bytes = new MemoryStream();
            write(bytes);
            return new(name, bytes.ToArray()) { IsShared = isShared };
        }

        var main = ParameterDocument.Of(run) with { Configuration = [], RandomSeed = null };
        var cells = new Phono3pyDocument(main) { PhononCells = BuildPhononCells.Separate(run) };
        return
        [
            Saved(SaveThirdOrder.Summary, cells.Write, isShared: false),
            Saved(
                StoredConstants.HarmonicName,
                stream => ConstantsHdf5.Write(stream, run.Get<HarmonicConstants>(), false, null),
                isShared: true
            ),
            Saved(
                StoredConstants.CubicName,
                stream => ConstantsHdf5.Write(stream, run.Get<CubicConstants>(), false, null),
                isShared: true
            ),
        ];
    }

    private static string Numbers(string flag, IEnumerable<double> values) =>
        $"{flag}={string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture)))}";

    // A switch that was given as a tag may have no flag for that value, which is then its default.
    private static IEnumerable<string> AsFlag(Settings settings, Option option) =>
        settings
            .Given.Where(given => given.Option == option)
            .SelectMany(given =>
                given.Value is bool
                    ? option.Flags.Where(flag => option.Parse(new(flag, ["true"])).Equals(given.Value)).Take(1)
                    : [$"{option.Flags.First()}={given.Text.Value}"]
            );
}

using System.Globalization;
using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Harmonic;
using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Shares the grid points of a conductivity among jobs, each of which is phonon3 with --gp.</summary>
/// <remarks>
/// A job gets the cells and constants that are in memory, so it fits nothing again. Its shards are read as any others
/// are, which proves that it worked on the same crystal, mesh and smearing.
/// </remarks>
internal static class LinewidthJobs
{
    private const int UsualCount = 16;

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
        var mesh = shards.Mesh;
        var tool = Executable.Phonoplan();
        var inputs = Inputs(run, mesh.Dynamics.Constants);
        var words = CommandLine(run.Settings, mesh, conditions, extras);
        string NameOf(GridPoint point) => shards.NameOf(point, conditions.Broadening);

        // Neighbours in the list cost about the same, so dealing them out in turn evens out the jobs.
        int count = Math.Min(points.Count, run.Settings.Get(Count, UsualCount));
        ProgramTask TaskOf(int job)
        {
            GridPoint[] share = [.. points.Where((_, p) => p % count == job)];
            string numbers = string.Join(' ', share.Select(point => point.Number));
            return new($"shard {job + 1}", tool, words.Add($"--gp={numbers}"))
            {
                Inputs = inputs,
                Outputs = [.. share.Select(NameOf)],
            };
        }

        ProgramTask[] tasks = [.. Enumerable.Range(0, count).Select(TaskOf)];
        string[] folders = Executor.Run(run.Job, "Scattering", tasks);
        Linewidths Read(GridPoint point, int p) =>
            shards.Read(Path.Combine(folders[p % count], NameOf(point)), [point], conditions, out _)[0];
        return [.. points.Select(Read)];
    }

    // The words are part of a job's key in the cache, so their order must stay.
    private static ImmutableArray<string> CommandLine(
        Settings settings,
        ScatteringMesh mesh,
        ScatteringConditions conditions,
        SweepExtras extras
    )
    {
        List<string> words =
        [
            "phonon3",
            ParameterFiles.ThirdOrderSummary,
            extras.HasFlag(SweepExtras.CollisionRows) ? "--lbte" : "--br",
            Numbers("--ts", conditions.Temperatures),
            Numbers("--mass", mesh.Primitive.Atoms.Select(atom => atom.Mass)), // The YAML file rounds them.
        ];
        if (conditions.Broadening.Sigma is { } sigma)
            words.Add(Numbers("--sigma", [sigma]));
        if (mesh.Dynamics.Born is not null)
            words.Add($"--nac-method={(mesh.Dynamics.Method == NacMethod.Wang ? "wang" : "gonze")}");
        return [.. words, .. PassedOn.SelectMany(option => AsFlags(settings, option))];
    }

    private static ImmutableArray<TaskFile> Inputs(StepContext run, HarmonicConstants harmonic)
    {
        static TaskFile Saved(string name, Action<Stream> write, bool isShared)
        {
            using var bytes = new MemoryStream();
            write(bytes);
            return new(name, bytes.ToArray()) { IsShared = isShared };
        }

        // The dipole correction is named on the command line.
        var main = ParameterDocument.Of(run) with { Configuration = [], RandomSeed = null, NacMethod = null };
        var cells = new Phono3pyDocument(main) { PhononCells = BuildPhononCells.Separate(run) };
        var cubic = run.Get<CubicConstants>();
        void WriteHarmonic(Stream stream) => ConstantsHdf5.Write(stream, harmonic, full: false, record: null);
        void WriteCubic(Stream stream) => ConstantsHdf5.Write(stream, cubic, full: false, record: null);
        return
        [
            Saved(ParameterFiles.ThirdOrderSummary, cells.Write, isShared: false),
            Saved(StoredConstants.HarmonicName, WriteHarmonic, isShared: true),
            Saved(StoredConstants.CubicName, WriteCubic, isShared: true),
        ];
    }

    private static string Numbers(string flag, IEnumerable<double> values) =>
        $"{flag}={string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture)))}";

    private static IEnumerable<string> AsFlags(Settings settings, Option option)
    {
        foreach (var given in settings.Given.Where(given => given.Option == option))
        {
            // A switch that was given as a tag may have no flag for that value, which is then its default.
            bool GivesTheValue(string flag) => option.Parse(new(flag, ["true"])).Equals(given.Value);
            if (given.Value is not bool)
                yield return $"{option.Flags.First()}={given.Text.Value}";
            else if (option.Flags.FirstOrDefault(GivesTheValue) is { } flag)
                yield return flag;
        }
    }
}

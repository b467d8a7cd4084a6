using Phonoplan.Crystals;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Modes along a band path.</summary>
internal sealed class SolveBands()
    : Step("bands", [typeof(DynamicalMatrix), Slots.PrimitiveSymmetryKey], [typeof(BandStructure)])
{
    private const int UsualPointsPerSegment = 51;

    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    public override ImmutableArray<OptionGroup> Options => [ModeFlags.BandGroup];

    public override bool IsAskedFor(Settings settings) => settings.Has(ModeFlags.Band);

    /// <summary>The segments that the band options describe.</summary>
    public static ImmutableArray<BandSegment> Path(Settings settings, CellSet cells)
    {
        var stretches = settings.Get(ModeFlags.Band, []);
        int points = settings.Get(ModeFlags.BandPoints, UsualPointsPerSegment);
        var constantIntervalIn = settings.Is(ModeFlags.ConstantInterval) ? cells.Primitive.Lattice : null;
        if (stretches.IsEmpty)
            return BandPath.Standard(cells.Primitive, points, cells.Tolerance, constantIntervalIn);

        string[]? labels = settings.TryGet(ModeFlags.BandLabels, out var words)
            ? Labels(settings, words, stretches)
            : null;
        return BandPath.Through(stretches.Cast<IReadOnlyList<Vec3>>(), points, labels, constantIntervalIn);
    }

    protected override void Run(StepContext run)
    {
        var dynamical = run.Get<DynamicalMatrix>();
        string? calculator = run.Find<CellSource>()?.Calculator;
        var path = Path(run.Settings, dynamical.Constants.Cells);
        bool connects = run.Settings.Is(ModeFlags.BandConnection);
        var bands = BandStructure.Compute(dynamical, path, WantedModes.Of(run), connects);
        bands = run.Set(run.Hooks.Value("bands", bands));
        if (ModeFlags.WantsHdf5(run.Settings, ModeFlags.BandFormat))
            run.Write("band.hdf5", stream => BandFile.WriteHdf5(stream, bands, dynamical.Primitive, calculator));
        else
            run.Write("band.yaml", stream => BandFile.Write(stream, bands, dynamical.Primitive, calculator));

        string plural = path.Length == 1 ? "" : "s";
        string unit = dynamical.FrequencyScale == 1 ? " THz" : "";
        run.Say($"Bands along {path.Length} segment{plural}; the highest frequency is {Highest(bands):F4}{unit}.");
        run.Record("length", () => bands.Panels[^1].Distances[^1]);
        run.Record("ends_and_middles", () =>
            bands
                .Panels.Select(panel => SolveQPoints.Table(panel.Modes))
                .SelectMany(table => new[] { table[table.Length / 2], table[^1] })
                .ToArray()
        );
    }

    private static double Highest(BandStructure bands)
    {
        double highest = double.MinValue;
        foreach (var panel in bands.Panels)
        {
            foreach (double frequency in panel.Modes.AllFrequencies)
                highest = Math.Max(highest, frequency);
        }

        return highest;
    }

    private static string[] Labels(
        Settings settings,
        IEnumerable<string> words,
        ImmutableArray<ImmutableArray<Vec3>> stretches
    )
    {
        string[] labels = [.. words.SelectMany(word => word.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        int corners = stretches.Sum(stretch => stretch.Length);
        int jumps = stretches.Length - 1;
        if (labels.Length == corners - jumps)
            labels = SplitAtJumps(labels, stretches);
        if (labels.Length != corners)
            throw settings.Refuse(
                ModeFlags.BandLabels,
                $"has {labels.Length} names, but the path has {corners} q-points.",
                "give one name for each q-point."
            );
        return labels;
    }

    // Paths written for phonopy 1 have one name for both sides of a jump, such as K:U or K|U.
    private static string[] SplitAtJumps(string[] names, ImmutableArray<ImmutableArray<Vec3>> stretches)
    {
        var labels = names.ToList();
        int next = 0;
        foreach (var stretch in stretches.SkipLast(1))
        {
            next += stretch.Length;
            var (end, start) = SidesOf(labels[next - 1]);
            labels[next - 1] = end;
            labels.Insert(next, start);
        }

        return [.. labels];
    }

    // A separator between dollar signs is part of a formula, and such a name serves both sides.
    private static (string End, string Start) SidesOf(string name)
    {
        string[] sides = name.Split(':', '|');
        bool isPair = sides is [not "", not ""] && sides[0].Count('$') % 2 == 0;
        return isPair ? (sides[0], sides[1]) : (name, name);
    }
}

using Phonoplan.Crystals;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Modes along a band path.</summary>
internal sealed class SolveBands()
    : Step("bands", [typeof(DynamicalMatrix), Slots.PrimitiveSymmetryKey], [typeof(BandStructure)])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    public override ImmutableArray<OptionGroup> Options => [ModeFlags.BandGroup];

    public override bool IsAskedFor(Settings settings) => settings.Has(ModeFlags.Band);

    /// <summary>The segments that the band options describe.</summary>
    public static ImmutableArray<BandSegment> Path(Settings settings, CellSet cells)
    {
        var stretches = settings.Get(ModeFlags.Band, []);
        string[]? labels = null;
        if (stretches.IsEmpty)
        {
            var special = SeekPath.Find(cells.Primitive, cells.Tolerance).Stretches;
            (stretches, labels) = (
                [.. special.Select(stretch => stretch.Select(point => point.Q).ToImmutableArray())],
                [.. special.SelectMany(stretch => stretch).Select(point => point.Latex)]
            );
        }
        else if (settings.TryGet(ModeFlags.BandLabels, out var words))
        {
            labels = [.. words.SelectMany(word => word.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
            int corners = stretches.Sum(stretch => stretch.Length);
            if (labels.Length == corners - stretches.Length + 1)
                labels = SplitAtJumps(labels, stretches);
            if (labels.Length != corners)
                throw settings.Refuse(
                    ModeFlags.BandLabels,
                    $"has {labels.Length} names, but the path has {corners} q-points.",
                    "give one name for each q-point."
                );
        }

        return BandPath.Through(
            stretches.Cast<IReadOnlyList<Vec3>>(),
            settings.Get(ModeFlags.BandPoints, 51),
            labels,
            settings.Is(ModeFlags.ConstantInterval) ? cells.Primitive.Lattice : null
        );
    }

    protected override void Run(StepContext run)
    {
        var (dynamical, calculator) = (run.Get<DynamicalMatrix>(), run.Find<CellSource>()?.Calculator);
        var path = Path(run.Settings, dynamical.Constants.Cells);
        var bands = run.Set(
            run.Hooks.Value(
                "bands",
                BandStructure.Compute(dynamical, path, WantedModes.Of(run), run.Settings.Is(ModeFlags.BandConnection))
            )
        );
        if (ModeFlags.WantsHdf5(run.Settings, ModeFlags.BandFormat))
            run.Write("band.hdf5", stream => BandFile.WriteHdf5(stream, bands, dynamical.Primitive, calculator));
        else
            run.Write("band.yaml", stream => BandFile.Write(stream, bands, dynamical.Primitive, calculator));

        double highest = double.MinValue;
        foreach (var panel in bands.Panels)
        foreach (double frequency in panel.Modes.AllFrequencies)
            highest = Math.Max(highest, frequency);
        run.Say(
            $"Bands along {path.Length} segment{(path.Length == 1 ? "" : "s")}; the highest frequency is "
                + $"{highest:F4}{(dynamical.FrequencyScale == 1 ? " THz" : "")}."
        );
        run.Record("length", () => bands.Panels[^1].Distances[^1]);
        run.Record("ends_and_middles", () =>
            bands
                .Panels.Select(panel => SolveQPoints.Table(panel.Modes))
                .SelectMany(table => new[] { table[table.Length / 2], table[^1] })
                .ToArray()
        );
    }

    // Paths written for phonopy 1 have one name for both sides of a jump, such as K:U or K|U.
    private static string[] SplitAtJumps(string[] names, ImmutableArray<ImmutableArray<Vec3>> stretches)
    {
        var (labels, next) = (names.ToList(), 0);
        foreach (var stretch in stretches.SkipLast(1))
        {
            next += stretch.Length;
            string shared = labels[next - 1];
            var (left, right) =
                shared.Split(':', '|') is [[_, ..] end, [_, ..] start] && end.Count('$') % 2 == 0
                    ? (end, start)
                    : (shared, shared);
            labels[next - 1] = left;
            labels.Insert(next, right);
        }

        return [.. labels];
    }
}

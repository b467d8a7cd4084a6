using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Finds the linewidths, and from them the conductivity (--br or --lbte). With --gp or --bi it stops at the shards of
/// those points and bands.
/// </summary>
/// <param name="isFull">Whether to solve the full Boltzmann equation.</param>
internal sealed class SolveConductivity(bool isFull)
    : Step(
        isFull ? "full-boltzmann" : "relaxation-time",
        [typeof(ScatteringMesh), typeof(CubicConstants), typeof(CellSet), Slots.PhononCellsKey],
        [typeof(Conductivities)]
    )
{
    /// <summary>What goes into the parameter file that the jobs of an executor get.</summary>
    public override IReadOnlyList<Datum> MayUse => ParameterDocument.Uses;

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        var options = ConductivityReport.TransportOptionsOf(run);
        var chosen = run.ChosenPoints();
        GridPoint[] points = chosen ?? [.. mesh.Points];
        bool writesShards = run.Settings.Is(Phonon3Options.WriteShards) || chosen is not null;
        int[]? bands = writesShards ? run.ShardBands() : null;
        bool isWhole = chosen is null && bands is null;

        var results = new List<ThermalConductivity>();
        foreach (var broadening in Phonon3Options.Broadenings(run.Settings))
        {
            var conditions = Phonon3Options.Conditions(run.Settings, broadening);
            var supply = LinewidthSupply.ReadsShards(run.Settings)
                ? LinewidthSupply.Stored(run, conditions, withRows: isFull)
                : LinewidthSupply.Computed(run, conditions, withRows: isFull, bands);
            var widths = writesShards ? supply.Get(points, supply.Conditions) : null;
            if (widths is not null)
                StageShards(run, supply.Shards, HeatCarriers.At(mesh, points, widths, options), options, bands);
            if (isWhole)
                results.Add(ConductivityReport.Publish(run, supply.Shards, Solve(mesh, supply, widths, options)));
        }

        ConductivityReport.Keep(run, results);
    }

    private static void StageShards(
        StepContext run,
        LinewidthShards shards,
        HeatCarriers[] points,
        TransportOptions options,
        int[]? bands
    )
    {
        // Shards always hold the Normal part, so --nu has what it asks for and is no idle option.
        _ = run.Settings.Is(Phonon3Options.Umklapp);
        var widths = points[0].Linewidths;
        int?[] parts = bands is null ? [null] : [.. bands.Cast<int?>()];
        StagedFile Shard(HeatCarriers point, int? band)
        {
            string name = shards.NameOf(point.Point, widths.Conditions.Broadening, band);
            return new(name, stream => shards.Write(stream, point, options, band));
        }

        LinewidthOutput.Stage(run, LinewidthContents.Of(widths), [.. points.SelectMany(_ => parts, Shard)]);
    }

    private ThermalConductivity Solve(
        ScatteringMesh mesh,
        LinewidthSupply supply,
        Linewidths[]? known,
        TransportOptions options
    )
    {
        var conditions = supply.Conditions;
        if (!isFull)
            return ThermalConductivity.Rta(mesh, known ?? supply.Get(mesh.Points, conditions), options);

        // Collision rows are large, so unless they are at hand the solver asks for a few temperatures at a time.
        if (known is null)
            return ThermalConductivity.Lbte(mesh, conditions, options, some => supply.Get(mesh.Points, some));
        int together = conditions.Temperatures.Length;
        return ThermalConductivity.Lbte(mesh, conditions, options, _ => [.. known], together: together);
    }
}

using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Where a conductivity gets the linewidths of its grid points.</summary>
/// <param name="Shards">Names, reads and writes the files of these linewidths.</param>
/// <param name="Conditions">The temperatures and the way of integrating.</param>
/// <param name="Get">Gives the linewidths of some points, at all of those temperatures or at some.</param>
internal sealed record LinewidthSupply(
    LinewidthShards Shards,
    ScatteringConditions Conditions,
    Func<IReadOnlyList<GridPoint>, ScatteringConditions, Linewidths[]> Get
)
{
    public static bool ReadsShards(Settings settings) =>
        settings.Is(Phonon3Options.ReadShards) | settings.Has(Phonon3Options.ReadCollisions);

    /// <summary>Linewidths from the files in the folder.</summary>
    /// <param name="run">The run.</param>
    /// <param name="conditions">Those of the settings. If they name no temperatures, the stored ones serve.</param>
    /// <param name="withRows">Whether the rows of the collision matrix are wanted too.</param>
    public static LinewidthSupply Stored(StepContext run, ScatteringConditions conditions, bool withRows)
    {
        var extras = ExtrasOf(run.Settings, withRows);
        var shards = ShardsOf(run, conditions, extras);
        var stored = new StoredLinewidths(run, shards, extras);
        return new(shards, stored.AtStoredTemperatures(conditions), stored.Read);
    }

    /// <summary>Linewidths from the constants in memory.</summary>
    /// <param name="run">The run.</param>
    /// <param name="conditions">Those of the settings.</param>
    /// <param name="withRows">Whether the rows of the collision matrix are wanted too.</param>
    /// <param name="bands">The only bands to compute, from 0; null for all.</param>
    public static LinewidthSupply Computed(
        StepContext run,
        ScatteringConditions conditions,
        bool withRows,
        int[]? bands
    )
    {
        var extras = ExtrasOf(run.Settings, withRows);
        var shards = ShardsOf(run, conditions, extras);
        return new(shards, conditions, new ComputedLinewidths(run, shards, extras, bands).Compute);
    }

    private static SweepExtras ExtrasOf(Settings settings, bool withRows)
    {
        bool withMeans = settings.Is(Phonon3Options.MeanStrengths) | settings.Has(Phonon3Options.ConstantStrength);
        return (withRows ? SweepExtras.CollisionRows : 0) | (withMeans ? SweepExtras.MeanStrengths : 0);
    }

    private static LinewidthShards ShardsOf(StepContext run, ScatteringConditions conditions, SweepExtras extras)
    {
        var mesh = run.Get<ScatteringMesh>();
        var origin = new LinewidthOrigin(
            mesh,
            run.Find<CubicConstants>()?.ScaledLike(mesh.Dynamics),
            run.Settings.Is(Phonon3Options.AverageOrigins, fallback: true),
            conditions,
            run.Settings.Maybe(Phonon3Options.ConstantStrength)
        );
        return new(mesh, origin, extras);
    }
}

using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>The conductivity by relaxation times from stored linewidths, for which no fc3 is needed.</summary>
internal sealed class MergeLinewidths() : Step("merge-linewidths", [typeof(ScatteringMesh)], [typeof(Conductivities)])
{
    /// <summary>If another result has brought fc3 into memory, the linewidths are checked against it.</summary>
    public override IReadOnlyList<Datum> MayUse => [typeof(CubicConstants)];

    protected override void Run(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        var options = ConductivityReport.TransportOptionsOf(run);
        var results = new List<ThermalConductivity>();
        foreach (var broadening in Phonon3Options.Broadenings(run.Settings))
        {
            var conditions = Phonon3Options.Conditions(run.Settings, broadening);
            var supply = LinewidthSupply.Stored(run, conditions, withRows: false);
            var result = ThermalConductivity.Rta(mesh, supply.Get(mesh.Points, supply.Conditions), options);
            results.Add(ConductivityReport.Publish(run, supply.Shards, result));
        }

        ConductivityReport.Keep(run, results);
    }
}

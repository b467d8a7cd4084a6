using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>The static energy and the thermal properties at each volume, by the source that gave its forces.</summary>
internal sealed class SampleVolumes() : Step("volume-samples", [VolumeSeries.WithSource], [typeof(VolumeSamples)])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    protected override void Run(StepContext run) =>
        run.Set(new VolumeSamples([.. run.Get<VolumeSeries>().Volumes.Select(volume => Sample(run, volume))]));

    private static VolumeSample Sample(StepContext run, Memory volume)
    {
        var cells = volume.Get<CellSet>();
        var source = volume.Get<ForceSource>();
        var thermal = Production.Run([new LayOutMesh(), new FindThermalProperties()], volume).Get<ThermalProperties>();
        double energy = source.Use(run, cells.Supercell, model => model.Evaluate(cells.Supercell).Energy)
            ?? throw new RefusalException($"{source.Title} gives no energies.", "use another source of forces.");
        return new(cells.Primitive.Lattice.Volume, energy / cells.CellCount, thermal.Points);
    }
}

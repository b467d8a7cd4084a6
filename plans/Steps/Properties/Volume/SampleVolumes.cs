using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>The static energy and the thermal properties at each volume, by the source that gave its forces.</summary>
/// <param name="solve">Takes a memory with a dynamical matrix to its thermal properties.</param>
internal sealed class SampleVolumes(Func<Memory, Memory> solve)
    : Step("volume-samples", [VolumeSeries.WithSource], [typeof(VolumeSamples)])
{
    // A program takes its calculator from the cell's file.
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    protected override void Run(StepContext run) =>
        run.Set(new VolumeSamples([.. run.Get<VolumeSeries>().Volumes.Select(volume => Sample(run, volume))]));

    private VolumeSample Sample(StepContext run, Memory volume)
    {
        var cells = volume.Get<CellSet>();
        var source = volume.Get<ForceSource>();
        var thermal = solve(volume).Get<ThermalProperties>();
        double? energy = source.Use(run, cells.Supercell, model => model.Evaluate(cells.Supercell).Energy);
        if (energy is null)
            throw new RefusalException($"{source.Title} gives no energies.", "use another source of forces.");
        return new(cells.Primitive.Lattice.Volume, energy.Value / cells.CellCount, thermal.Points);
    }
}

using Phonoplan.Crystals;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Scales the cell, and finds its phonons at each volume by the source of forces.</summary>
/// <param name="solve">Takes a memory with a cell and a source of forces to its dynamical matrix.</param>
internal sealed class ComputeVolumes(Func<Memory, Memory> solve)
    : Step("volumes", [typeof(CellSource), typeof(ForceSource)], [typeof(VolumeSeries), VolumeSeries.WithSource])
{
    private static readonly Option<double[]> Ratios = Option.Numbers(
        "--volume-ratios",
        "X…",
        "The volumes, as multiples of the cell's. The first three are the reference, an expanded and a compressed one.",
        text => Array.ConvertAll(text.Reals(), ratio => text.InRange(ratio, 0.1, 10))
    );

    public override ImmutableArray<OptionGroup> Options => [new("Volumes", [Ratios])];

    protected override void Run(StepContext run)
    {
        if (run.Settings.Find(Ratios) is not { Length: >= 3 } ratios)
            throw run.Settings.Refuse(Ratios, "needs three or more numbers.", "give, say, 1 1.01 0.99.");

        var source = run.Get<CellSource>();
        Memory SolveAt(Job job, int volume)
        {
            var lattice = new Lattice(Math.Cbrt(ratios[volume]) * source.UnitCell.Lattice.Vectors);
            var scaled = source with { UnitCell = new(lattice, source.UnitCell.Atoms) };
            return solve(new Memory().Set(job).Set(scaled).Set(run.Get<ForceSource>().AsInjected(run)));
        }

        VolumeSeries.Run(run, ratios.Select(_ => run.Job), SolveAt);
    }
}

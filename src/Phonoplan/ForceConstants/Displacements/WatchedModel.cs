using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>Hands a model its supercells in batches, between which the work is reported and can be stopped.</summary>
internal sealed class WatchedModel(IForceModel model, Watch watch) : IForceModel
{
    // Enough to keep every thread busy for most of a batch.
    private const int SupercellsPerThread = 32;

    /// <summary>The stage of the calculation that the next dataset makes up.</summary>
    public Watch Watch { get; set; } = watch;

    public ForceResult Evaluate(Crystal structure) => model.Evaluate(structure);

    public DisplacementSet Evaluate(Crystal supercell, DisplacementSet displacements)
    {
        List<DisplacedCell> done = [];
        foreach (var batch in displacements.Cells.Chunk(SupercellsPerThread * Workers.Count))
        {
            done.AddRange(model.Evaluate(supercell, displacements with { Cells = [.. batch] }).Cells);
            Watch.Reach((double)done.Count / displacements.Cells.Length);
        }

        return displacements with
        {
            Cells = [.. done],
        };
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>The displacements of a third-order calculation, with whatever forces are known.</summary>
/// <param name="Cubic">Those of the main supercell. Pairs beyond the cutoff are listed, and need no forces.</param>
/// <param name="Cutoff">The cutoff for pairs, in Å.</param>
/// <param name="Phonon">Those of the separate supercell for the second order, if there is one.</param>
internal sealed record ThirdOrderData(DisplacementSet? Cubic, double? Cutoff, DisplacementSet? Phonon)
{
    /// <summary>The displacements once they have their forces, or whichever of those the folder holds.</summary>
    public static readonly Datum WithForces = new(typeof(ThirdOrderData), "with forces");

    /// <summary>The files that the forces came from, for messages; null for a potential.</summary>
    public (string? Cubic, string? Phonon) Origins { get; init; }

    /// <summary>
    /// Whether a potential gave the forces in this run, so that stored force constants are out of date.
    /// </summary>
    public bool IsFromPotential { get; init; }

    /// <summary>The supercells within the cutoff.</summary>
    public DisplacementSet? Needed(CellSet cells) => Cubic?.Within(cells, Cutoff);

    /// <summary>
    /// The data with forces for the supercells of <see cref="Needed"/>. Of random supercells, those without forces are
    /// dropped.
    /// </summary>
    public ThirdOrderData WithNeeded(CellSet cells, DisplacementSet computed)
    {
        if (!Cubic!.HasPairs())
            return this with { Cubic = computed };
        var all = Cubic!.Cells.ToArray();
        foreach (var (index, cell) in Cubic.IndicesWithin(cells, Cutoff).Zip(computed.Cells))
            all[index] = cell;
        return this with { Cubic = Cubic with { Cells = [.. all] } };
    }

    public ThirdOrderData WithForcesOf(IForceModel model, CellSet cells, CellSet phononCells)
    {
        var withCubic = Needed(cells) is { } needed ? WithNeeded(cells, model.Evaluate(cells.Supercell, needed)) : this;
        var phonon = Phonon is null ? null : model.Evaluate(phononCells.Supercell, Phonon);
        return withCubic with { Phonon = phonon, IsFromPotential = true };
    }
}

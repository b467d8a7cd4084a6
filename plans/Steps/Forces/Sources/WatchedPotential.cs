using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Plans.Steps;

/// <summary>A potential that notes how far it was taken outside its training range.</summary>
internal sealed class WatchedPotential(PolynomialPotential potential) : IForceModel
{
    private readonly List<double> extrapolations = [];

    public PolynomialPotential Potential => potential;

    /// <summary>How far out each structure was. Work that is resumed adds those of the earlier run.</summary>
    public List<double> Extrapolations => extrapolations;

    public ForceResult Evaluate(Crystal structure)
    {
        var cell = Evaluate(structure, new(structure.Count, [new([])])).Cells[0];
        return new(cell.Forces, cell.Energy);
    }

    public DisplacementSet Evaluate(Crystal supercell, DisplacementSet displacements)
    {
        var predictions = potential.Predict(supercell, displacements);
        lock (extrapolations)
            extrapolations.AddRange(predictions.Select(prediction => prediction.Extrapolation));
        return PolynomialPotential.Fill(displacements, predictions);
    }
}

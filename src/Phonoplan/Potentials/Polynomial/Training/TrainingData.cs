using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>The structures to fit, and those on which the strength of the ridge is chosen.</summary>
/// <param name="Training">At least two structures.</param>
/// <param name="Test">At least one structure.</param>
public sealed record TrainingData(ImmutableArray<LabelledStructure> Training, ImmutableArray<LabelledStructure> Test)
{
    /// <summary>
    /// Splits a dataset: the first supercells train and the last ones test. By default the split is 90 to 10.
    /// </summary>
    /// <param name="supercell">The supercell without displacements.</param>
    /// <param name="dataset">Its displaced copies, with forces and energies.</param>
    /// <param name="trainingCount">The number that train; by default all that do not test.</param>
    /// <param name="testCount">The number that test; by default all that do not train.</param>
    /// <exception cref="RefusalException">Forces or energies are missing, or there are too few supercells.</exception>
    public static TrainingData Split(
        Crystal supercell,
        DisplacementSet dataset,
        int? trainingCount = null,
        int? testCount = null
    )
    {
        if (!dataset.HasForces)
            throw new RefusalException(
                "the dataset has no forces, so no potential can be trained on it.",
                "collect the forces and energies first."
            )
            {
                Remedies = [Remedy.KeepingEnergies],
            };
        if (!dataset.HasEnergies)
            throw new RefusalException(
                "the dataset lacks the supercell energies, and a potential is trained on energies as well as forces.",
                "collect the calculator's outputs into a parameter file, which keeps the energies; "
                    + "FORCE_SETS and FORCES_FC3 hold none."
            )
            {
                Remedies = [Remedy.KeepingEnergies],
            };
        dataset.RequireOf(supercell);
        int count = dataset.Cells.Length;
        int nineTenths = (int)(9L * count / 10);
        int training = trainingCount ?? (count - testCount) ?? nineTenths;
        int test = testCount ?? (count - training);
        if (training < 2 || test < 1 || (long)training + test > count)
            throw new RefusalException(
                $"too few supercells: the dataset has {count}, "
                    + $"of which {Math.Max(training, 0)} would train and {Math.Max(test, 0)} test. "
                    + "Training needs at least 2 and testing at least 1 other.",
                "compute more supercells (20 is a good start), or choose ntrain and ntest to fit the dataset."
            );
        LabelledStructure Label(DisplacedCell cell) =>
            new(supercell.Displace(cell.ToVectors(supercell.Count)), cell.Energy!.Value, cell.Forces);
        return new([.. dataset.Cells.Take(training).Select(Label)], [.. dataset.Cells.TakeLast(test).Select(Label)]);
    }

    /// <summary>The data with the energy of each free atom, in eV, taken off.</summary>
    /// <exception cref="RefusalException">An element has no energy.</exception>
    public TrainingData RelativeTo(IReadOnlyDictionary<Element, double> atomEnergies)
    {
        double EnergyOf(Atom atom)
        {
            if (atomEnergies.TryGetValue(atom.Element, out double energy))
                return energy;
            throw new RefusalException(
                $"atom_energies has no value for {atom.Element}.",
                "give the energy of every element, or of none."
            );
        }

        LabelledStructure Shift(LabelledStructure one) =>
            one with
            {
                Energy = one.Energy - one.Structure.Atoms.Sum(EnergyOf),
            };
        return new([.. Training.Select(Shift)], [.. Test.Select(Shift)]);
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Numerics;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Laws;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Tests.Laws;

public class InvariantTests
{
    [Test]
    public void RandomCrystals_ObeyTheLaws([Range(1, 6)] int seed)
    {
        var crystal = FakeCrystals.Random(seed, atoms: 1 + seed % 4);
        var dynamical = Springs(crystal);
        Invariants.SumRule(dynamical.Constants);
        Invariants.Hermiticity(dynamical);
        Invariants.TimeReversal(dynamical);
        Invariants.SameInAnyDescription(
            crystal,
            described => Springs(described).Solve([new(0.1, 0.2, 0.3)]).AllFrequencies.ToArray(),
            seed: seed
        );
    }

    [Test]
    public void EachLaw_NoticesItsOwnViolation()
    {
        var (crystal, dynamical) = (Structures.Triclinic(), Springs(Structures.Triclinic()));
        static void Breaks(string fault, Action law) =>
            Assert.That(law, Throws.TypeOf<CheckFailedException>().With.Message.Contains(fault));
        double[] values = dynamical.Constants.Compact.ToArray();
        values[10] += 1e-4;
        var spoilt = HarmonicConstants.FromCompact(dynamical.Constants.Cells, values);
        Breaks("sum rule", () => Invariants.SumRule(spoilt));
        Breaks("swapped", () => Invariants.Hermiticity(new(spoilt)));
        Breaks("Born charges", () =>
            Invariants.ChargeNeutrality(new(Mat3.Identity, [Mat3.Identity, -0.99 * Mat3.Identity]))
        );
        Breaks("equivalent q-points", () =>
            Invariants.PointSymmetry(dynamical, CrystalSymmetry.Find(Structures.PrimitiveSilicon(), 1e-5))
        );
        var mesh = new PhononMesh(dynamical, QGrid.GammaCentred(crystal.Lattice, new(3, 3, 3)));
        Breaks("9 states", () =>
            Invariants.DosNormalisation(
                DensityOfStates.Total(mesh, new() { Method = DosMethod.Gaussian, Max = 12 }),
                atoms: 3
            )
        );
        Breaks("rotating", () =>
            Invariants.SameInAnyDescription(crystal, described => [described.Lattice.Vectors.Trace])
        );
        Breaks("origin", () =>
            Invariants.SameInAnyDescription(crystal, described => [described.Atoms.Sum(atom => atom.Position.X)])
        );
        Breaks("reordering", () =>
            Invariants.SameInAnyDescription(crystal, described => [.. described.Atoms.Select(atom => atom.Mass)])
        );
        Breaks("disagree", () => Invariants.RoutesAgree([1, 2], [1, double.NaN]));
    }

    private static DynamicalMatrix Springs(Crystal crystal)
    {
        var cells = new CellSet(crystal, IntMat3.Diagonal(2, 2, 2), Mat3.Identity);
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        IForceModel springs = new CentralSprings(cells.Supercell, cutoff: 3.6, stiffness: 2);
        return new(
            FiniteDifferences.Harmonic(
                cells,
                symmetry,
                springs.Evaluate(cells.Supercell, SystematicDisplacements.Generate(cells, symmetry, new()))
            )
        );
    }
}

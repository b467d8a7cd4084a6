using Phonoplan.Checks;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Checks;

public class ResultCheckTests
{
    private static readonly CrystalSymmetry Hexagonal = CrystalSymmetry.Find(Structures.Wurtzite(), 1e-5);

    [TestCase(300, 300, 200, null)]
    [TestCase(300, 300, 0, null)]
    [TestCase(300, 240, 200, "symmetry by 15%")] // A turn by 60° moves ¾ of the difference.
    [TestCase(300, 300, -2, "negative")]
    public void Conductivity_IsPositiveAndHasThePointGroup(double xx, double yy, double zz, string? finding) =>
        Assert.That(
            ConductivityTensor.Of(Mat3.Diagonal(xx, yy, zz), 300, Hexagonal)?.Finding,
            finding is null ? Is.Null : Does.Contain(finding)
        );

    [Test]
    public void Conductivity_ThatIsNotFinite_IsRefused() =>
        Assert.Throws<RefusalException>(() => ConductivityTensor.Of(Mat3.Diagonal(1, double.NaN, 1), 300, Hexagonal));

    [Test]
    public void AnAtomTiedToItsPlace_LiftsTheAcousticModes()
    {
        var free = SpringCrystals.Triclinic();
        var atoms = free.Cells.Primitive.Atoms;
        double[] tied = free.Compact.ToArray();

        // A spring of m ω² on every atom lifts the translations to exactly ω.
        double eigenvalue = Math.Pow(0.5 / Units.TerahertzPerRootEigenvalue, 2);
        for (int atom = 0; atom < atoms.Length; atom++)
        for (int axis = 0; axis < 3; axis++)
            tied[9 * (atom * free.Cells.Supercell.Count + free.Cells.Representatives[atom]) + 4 * axis] +=
                atoms[atom].Mass * eigenvalue;

        var dynamical = new DynamicalMatrix(HarmonicConstants.FromCompact(free.Cells, tied));
        Assert.That(AcousticModes.Of(new(free)), Is.Null);
        Assert.That(AcousticModes.Of(dynamical)?.Finding, Does.Contain("0.5 THz"));
        Assert.That(StabilityReport.Of(dynamical, []).AcousticError, Is.EqualTo(0.5).Within(1e-6));
    }

    [Test]
    public void BornCharges_WithTheirAxesSwapped_AreDoubted()
    {
        static BornCharges With(Mat3 charge) => new(Mat3.Diagonal(4, 4, 4), [charge, charge, -charge, -charge]);
        Assert.That(Corrections.OfSymmetry(With(Mat3.Diagonal(2.5, 2.5, 3)), Hexagonal), Is.Null);
        Assert.That(
            Corrections.OfSymmetry(With(Mat3.Diagonal(3, 2.5, 2.5)), Hexagonal)?.Finding,
            Does.Contain("0.25 e")
        );
    }

    [TestCase(0.001, false)]
    [TestCase(0.05, true)]
    public void Drift_IsJudgedBesideTheLargestForce(double drift, bool isLarge) =>
        Assert.That(Corrections.OfDrift(drift, [new(0.1, 0, 0), new(-0.1, 0, 0)]) is not null, Is.EqualTo(isLarge));
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Potentials.Sscha;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Potentials;

/// <summary>SSCHA can be followed and stopped, and that does not change its result.</summary>
public class WatchedSschaTests
{
    [Test]
    public void Sscha_ReportsAndStops()
    {
        var cells = new CellSet(Structures.PrimitiveSilicon(5.431), IntMat3.Diagonal(2, 2, 2), Mat3.Identity);
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        var start = AnharmonicCrystal.HarmonicOn(cells);
        IForceModel model = StillingerWeber.Silicon;
        var options = new SschaOptions(Iterations: 2, Supercells: 100);

        var watched = Watched.AssertReportsAndStops(
            (progress, token) => SelfConsistentPhonons.Iterate(model, start, symmetry, options, progress, token).Last()
        );
        var plain = SelfConsistentPhonons.Iterate(model, start, symmetry, options).Last();
        Assert.That(watched.Constants.Compact.ToArray(), Is.EqualTo(plain.Constants.Compact.ToArray()));
    }
}

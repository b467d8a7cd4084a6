using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Cli.Tests.Workflows;

/// <summary>phonon and phonon3 make the same modes and the same grids of the same input.</summary>
internal sealed class SharedMechanismTests
{
    private const string Isotopes = "--mass 64 70 16 18";

    // Each pair of atoms has charges that differ by noise, which the space group averages out whatever the masses.
    [Test]
    public void BornCharges_AreSymmetrisedAsIfThereWereNoIsotopes()
    {
        var harmonic = SpringCrystals.Wurtzite(2, 2);
        using var noisy = Project(harmonic, Charges(2.3, 1.7, -2.1, -1.9));
        using var clean = Project(harmonic, Charges(2, 2, -2, -2));
        const string Phonon = $"phonon project.yaml {Isotopes} --qpoints 0.25 0 0";
        noisy.Succeeds(Phonon);
        clean.Succeeds(Phonon);
        Assert.That(noisy.Frequencies(), Is.EqualTo(clean.Frequencies()).Within(1e-8));

        noisy.Succeeds($"phonon3 project.yaml {Isotopes} --mesh 4 4 1 --br --ts 300 --sigma 1 --gp 1");
        using var shard = new Hdf5Input(noisy.Folder["kappa-m441-g1-s1.hdf5"]);
        Assert.That(shard.Reals("frequency"), Is.EqualTo(clean.Frequencies()).Within(1e-6));
    }

    [TestCase("--mesh 4 4 2", "--gc")]
    [TestCase("--mesh 14", "")]
    public void Grids_AreTheSameOnceTheyGoThroughGamma(string mesh, string centring)
    {
        using var bench = Project(SpringCrystals.Wurtzite(2, 2), born: null);
        bench.Succeeds($"phonon project.yaml {mesh} {centring}");
        bench.Succeeds($"phonon3 project.yaml {mesh} --wgp");
        double[] Weights(string file, string key) =>
            [.. YamlFile.Read(bench.Folder[file])[key].Items.Select(point => point["weight"].Real)];
        Assert.That(Weights("ir_grid_points.yaml", "ir_grid_points"), Is.EquivalentTo(Weights("mesh.yaml", "phonon")));
    }

    private static BornCharges Charges(params double[] charges) =>
        new(4 * Mat3.Identity, [.. charges.Select(charge => charge * Mat3.Identity)]);

    private static Workbench Project(HarmonicConstants harmonic, BornCharges? born)
    {
        var bench = new Workbench();
        var cubic = AnharmonicCrystal
            .WithRandomCubic(new(harmonic))
            .Cubic.Project(CrystalSymmetry.OfSupercell(harmonic.Cells), 4);
        var document = new PhonopyDocument(harmonic.Cells) { Born = born, ForceConstants = harmonic };
        AtomicFile.Write(bench.Folder["project.yaml"], document.Write);
        AtomicFile.Write(bench.Folder["fc2.hdf5"], stream => ConstantsHdf5.Write(stream, harmonic));
        AtomicFile.Write(bench.Folder["fc3.hdf5"], stream => ConstantsHdf5.Write(stream, cubic));
        return bench;
    }
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Cli.Tests;

/// <summary>init3 and phonon3 up to the force constants, with Stillinger-Weber silicon standing in for the force program.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ThirdOrderTests : IDisposable
{
    private const string Displace = "init3 --extxyz -c unit.xyz --dim 2 2 2 --pa P";

    private static readonly CellSet Cells = new(
        Structures.PrimitiveSilicon(5.43095),
        IntMat3.Diagonal(2, 2, 2),
        Mat3.Identity
    );

    private readonly Workbench bench = new();

    public ThirdOrderTests() => bench.Folder.Write("unit.xyz", Frame(Cells.UnitCell, new([default, default], 0)));

    public void Dispose() => bench.Dispose();

    [Test]
    public void PairsAndRandomDisplacements_GiveTheSameConstants()
    {
        Collect("-d --amplitude 0.002");
        Assert.That(bench.Succeeds("phonon3").Output, Does.Contain("Drift of fc3"));
        double[] fromPairs = Cubic();
        Collect("--rd auto --pm --random-seed 3 --amplitude 0.002");
        Assert.That(bench.Succeeds("phonon3").Errors, Does.Contain("made anew"));
        Assert.That(Cubic(), Is.EqualTo(fromPairs).Within(0.01).And.Some.GreaterThan(5)); // The fifth order adds u² Φ₅, about 1e-3 eV/Å³.
    }

    [Test]
    public void CutoffPair_SkipsDistantPairsAndLosesNothingOfAShortRangedPotential()
    {
        int all = Collect("-d --amplitude 0.002");
        bench.Succeeds("phonon3");
        double[] whole = Cubic();
        Assert.That(Collect("-d --amplitude 0.002 --cutoff-pair 4", "--sp"), Is.LessThan(all));
        bench.Succeeds("phonon3 phono3py_params.yaml");
        Assert.That(Cubic(), Is.EqualTo(whole).Within(0.01)); // As above.
        Assert.That(
            Phono3pyFile.Read(bench.Folder["phono3py_params.yaml"]).Displacements!.Within(Cells, 4).HasEnergies
        );
        Assert.That(bench.Refuses("phonon3 phono3py_params.yaml --cutoff-pair 9"), Does.Contain("never computed"));
    }

    [Test]
    public void ZerosForDistantPairs_ImplyTheCutoffThatAFileDoesNotState()
    {
        Collect("-d --cutoff-pair 4");
        bench.Succeeds("phonon3");
        double[] stated = Cubic();
        bench.Folder.Write(
            "phono3py_disp.yaml",
            bench.Folder.Read("phono3py_disp.yaml").Replace("cutoff_pair_distance", "# ", StringComparison.Ordinal)
        );
        Assert.That(bench.Succeeds("phonon3 --no-read-fc3").Errors, Does.Contain("more than 3.84 Å apart"));
        Assert.That(Cubic(), Is.EqualTo(stated));
    }

    [Test]
    public void SecondSupercell_NeedsItsOwnForces()
    {
        Collect("-d --dim-fc2 3 3 3");
        Assert.That(bench.Refuses("phonon3"), Does.Contain("FORCES_FC2"));
        bench.Succeeds($"init3 --cf2 {string.Join(' ', Compute("supercell_fc2-*"))}");
        bench.Succeeds("phonon3");
        var large = new CellSet(Cells.UnitCell, IntMat3.Diagonal(3, 3, 3), Mat3.Identity);
        // Stillinger-Weber's on-site stiffness.
        Assert.That(
            ConstantsHdf5.ReadHarmonic(bench.Folder["fc2.hdf5"], large)[0, 0][0, 0],
            Is.EqualTo(17.7).Within(0.1)
        );

        string forces = bench.Folder.Read("FORCES_FC2");
        bench.Succeeds("init3 --cfs");
        File.Delete(bench.Folder["FORCES_FC2"]);
        bench.Succeeds("init3 --fs2f2");
        Assert.That(bench.Folder.Read("FORCES_FC2"), Is.EqualTo(forces));
    }

    [Test]
    public void StoredConstants_AreReusedButACutoffDoesNotOutliveItsOption()
    {
        Collect("-d");
        bench.Succeeds("phonon3 --write-shengbte");
        double[] whole = Cubic();
        Assert.That(bench.Succeeds("phonon3 phono3py.yaml").Output, Does.Contain("from fc3.hdf5"));
        bench.Succeeds("phonon3 --cutoff-fc3 3");
        Assert.That(Cubic(), Is.Not.EqualTo(whole));
        bench.Succeeds("phonon3");
        Assert.That(Cubic(), Is.EqualTo(whole));
        bench.Succeeds("phonon3 phono3py.yaml --read-shengbte");
        Assert.That(Cubic(), Is.EqualTo(whole).Within(1e-8)); // Eleven digits.
    }

    [Test]
    public void TooFewRandomSupercells_AreRefused()
    {
        Collect("--rd 1 --random-seed 1");
        Assert.That(bench.Refuses("phonon3"), Does.Contain("FORCES_FC3").And.Contain("cannot determine"));
    }

    [Test]
    public void ForcesOfEarlierDisplacements_AreRefused()
    {
        Collect("-d");
        bench.Succeeds($"{Displace} -d --amplitude 0.05");
        Assert.That(bench.Refuses("phonon3"), Does.Contain("FORCES_FC3:2:"));
    }

    [TestCase(Displace, "not told what to do")]
    [TestCase(Displace + " -d --cf3 out.xyz", "one job at a time")]
    [TestCase(Displace + " --rd-fc2 2", "--dim-fc2")]
    [TestCase("phonon3 --fc-calc lasso", "traditional, symfc")]
    public void Misuse_IsRefusedWithItsCause(string commandLine, string cause) =>
        Assert.That(bench.Refuses(commandLine), Does.Contain(cause));

    private static string Frame(Crystal crystal, ForceResult result) =>
        TextOutput.Capture(output =>
        {
            var (a, b, c) = crystal.Lattice.Vectors;
            output.Line(
                $"{crystal.Count}\nLattice=\"{a:F12} {b:F12} {c:F12}\" Properties=species:S:1:pos:R:3:forces:R:3 energy={result.Energy!.Value}"
            );
            for (int atom = 0; atom < crystal.Count; atom++)
                output.Line($"Si {crystal.CartesianPosition(atom):F14} {result.Forces[atom]:F14}");
        });

    private double[] Cubic() => ConstantsHdf5.ReadCubic(bench.Folder["fc3.hdf5"], Cells).Compact.ToArray();

    /// <summary>Makes supercells, computes them and collects their forces. Returns their number.</summary>
    private int Collect(string displacements, string more = "")
    {
        bench.Succeeds($"{Displace} {displacements}");
        string[] outputs = Compute("supercell-*");
        bench.Folder.Write("outputs.txt", string.Join('\n', outputs));
        bench.Succeeds($"init3 --cf3-file outputs.txt {more}");
        return outputs.Length;
    }

    private string[] Compute(string pattern) =>
        [
            .. Directory
                .GetFiles(bench.Folder.Path, pattern)
                .Order(StringComparer.Ordinal)
                .Select(input =>
                {
                    var crystal = CalculatorRegistry.Of("extxyz").ReadStructure(input).Crystal;
                    string name = $"out-{Path.GetFileName(input)}";
                    bench.Folder.Write(name, Frame(crystal, StillingerWeber.Silicon.Evaluate(crystal)));
                    File.Delete(input);
                    return name;
                }),
        ];
}

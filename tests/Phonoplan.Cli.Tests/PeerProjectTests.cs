using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Cli.Tests;

/// <summary>Projects as the users of phonopy and phono3py have them: old files, and flags that pick a means.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class PeerProjectTests : IDisposable
{
    private const string Cells = "-c POSCAR --pa P --dim 2 1 1";

    // Triclinic, with two species and four decimals.
    private const string Poscar = """
        GaN
        1.0
        3.1012 0.1034 0.0521
        0.2113 3.3047 0.1509
        0.0714 0.3018 3.5236
        Ga N
        1 1
        Direct
        0.0123 0.0345 0.0211
        0.4712 0.5534 0.4189
        """;

    private readonly Workbench bench = new();

    public PeerProjectTests() => bench.Folder.Write("POSCAR", Poscar);

    public void Dispose() => bench.Dispose();

    [TestCase("")]
    [TestCase("--cutoff-pair 3")]
    public void ProjectOfPhono3py1_GivesTheConstantsOfItsModernForm(string cutoff)
    {
        MakeProject(cutoff);
        bench.Succeeds("phonon3");
        double[] modern = TakeConstants();
        TurnIntoVersion1();

        bench.Succeeds($"phonon3 {Cells} --dim-fc2 2 2 1");
        Assert.That(TakeConstants(), Is.EqualTo(modern).Within(1e-9).And.Some.GreaterThan(0.1)); // Sixteen decimals.
        bench.Succeeds("phonon3"); // The cells now come from the summary.
        Assert.That(TakeConstants(), Is.EqualTo(modern).Within(1e-9));
        Assert.That(bench.Succeeds($"phonon3 {Cells}").Errors, Does.Contain("disp_fc2.yaml is not used"));
    }

    [Test]
    public void ProjectOfPhonopy1_CollectsItsForces_WithDimInTheSettings()
    {
        bench.Folder.Write(
            "disp.yaml",
            """
            natom: 2
            displacements:
            - atom: 1
              displacement: [0.01, 0, 0]
            lattice: [[6, 0, 0], [0, 3, 0], [0, 0, 3]]
            atoms:
            - {symbol: Po, position: [0, 0, 0]}
            - {symbol: Po, position: [0.5, 0, 0]}
            """
        );
        bench.Folder.Write(
            "forces.xyz",
            """
            2
            Lattice="6 0 0 0 3 0 0 0 3" Properties=species:S:1:pos:R:3:forces:R:3
            Po 0.01 0 0 -0.04 0 0
            Po 3 0 0 0.04 0 0
            """
        );
        Assert.That(bench.Succeeds("init --extxyz --dim 2 1 1 -f forces.xyz").Errors, Does.Contain("supercell itself"));
        Assert.That(File.ReadAllText(bench.Folder["FORCE_SETS"]), Does.Contain("-0.04"));
    }

    [TestCase("phonon3 -c POSCAR --pa P --dim 1 2 1", "disp_fc3.yaml.*not the one")]
    [TestCase($"phonon3 {Cells} --dim-fc2 2 1 2", "disp_fc2.yaml.*not the one")]
    [TestCase("phonon3 disp_fc3.yaml", "not the unit cell")]
    public void ProjectOfPhono3py1_WithOtherCells_IsRefused(string line, string pattern)
    {
        MakeProject("");
        TurnIntoVersion1();
        Assert.That(bench.Refuses(line), Does.Match(pattern));
    }

    [TestCase("--alm")]
    [TestCase("--fc-calc alm")]
    [TestCase("--hdf5-compression gzip")]
    [TestCase("--pinv-solver 4")]
    [TestCase("--uplo U")]
    [TestCase("--sym-fc3r")]
    public void FlagThatPicksAMeans_GetsANote_AndChangesNothing(string flag)
    {
        MakeProject("");
        bench.Succeeds("phonon3");
        double[] plain = TakeConstants();
        Assert.That(
            bench.Succeeds($"phonon3 {flag} phono3py_disp.yaml").Errors,
            Does.Match($"{flag.Split(' ')[0]}.* is passed over").And.Not.Contain("no effect")
        );
        Assert.That(TakeConstants(), Is.EqualTo(plain));
    }

    [TestCase("init", "FORCE_SETS = READ")]
    [TestCase("init", "BAND = 0 0 0 1/2 0 0")]
    [TestCase("init3", "BTERTA = .TRUE.")]
    [TestCase("init3", "READ_PP = .FALSE.")]
    public void HarmlessTag_GetsANote(string command, string line)
    {
        bench.Folder.Write("all.conf", line);
        Assert.That(
            bench.Succeeds($"{command} all.conf -d {Cells}").Errors,
            Does.Contain($"{line.Split(' ')[0]} is passed over")
        );
    }

    [TestCase("init", "RANDOM_DISPLACEMENT_TEMPERATURE = 300")]
    [TestCase("init", "FC_DECIMALS = 0")]
    [TestCase("init3", "BTERT = .TRUE.")]
    [TestCase("phonon3", "USE_AVE_PP = .TRUE.")]
    public void TagThatIsUnknownOrWouldChangeTheResult_IsRefused(string command, string line)
    {
        bench.Folder.Write("all.conf", line);
        Assert.That(bench.Refuses($"{command} all.conf {Cells}"), Does.Contain($"all.conf:1: {line.Split(' ')[0]}"));
    }

    [Test]
    public void GridMappingTable_SaysWhereTheAddressesOfEachPointBegin()
    {
        bench.Succeeds($"phonon3 {Cells} --mesh 4 3 2 --wgp");
        using var file = new Hdf5Input(bench.Folder["grid_address-m432.hdf5"]);
        int[] firsts = file.Integers("grid_mapping_table");
        int[][] addresses = [.. file.Integers("grid_address").Chunk(3)];
        static int IndexOf(int[] address) => (address[0] + 8) % 4 + 4 * ((address[1] + 6) % 3) + 12 * (address[2] & 1);

        Assert.That(firsts, Has.Length.EqualTo(25));
        Assert.That(firsts[^1], Is.EqualTo(addresses.Length).And.GreaterThan(24));
        for (int point = 0; point < 24; point++)
            Assert.That(
                addresses[firsts[point]..firsts[point + 1]].Select(IndexOf),
                Is.Not.Empty.And.All.EqualTo(point)
            );
    }

    /// <summary>Displacements with random forces, which show any slip in their order.</summary>
    private void MakeProject(string more)
    {
        bench.Succeeds($"init3 -d {Cells} --dim-fc2 2 2 1 {more}");
        var file = Phono3pyFile.Read(bench.Folder["phono3py_disp.yaml"]);
        var random = new Random(1);
        Vec3 Force(int atom) => 1e-3 * new Vec3(random.NextDouble(), random.NextDouble(), random.NextDouble());
        void WriteForces(string name, DisplacementSet set)
        {
            var cells = set.Cells.Select(cell =>
                cell with
                {
                    Forces = [.. Enumerable.Range(0, set.AtomCount).Select(Force)],
                }
            );
            AtomicFile.Write(bench.Folder[name], stream => ForcesFile.Write(stream, set with { Cells = [.. cells] }));
        }

        WriteForces("FORCES_FC3", file.Displacements!);
        WriteForces("FORCES_FC2", file.PhononDisplacements!);
    }

    private void TurnIntoVersion1()
    {
        var file = Phono3pyFile.Read(bench.Folder["phono3py_disp.yaml"]);
        void Write(string name, DisplacementSet set, IntMat3 matrix) =>
            AtomicFile.WriteText(bench.Folder[name], output =>
            {
                if (file.Cutoff is { } cutoff && set.HasPairs())
                    output.Line($"cutoff_distance: {cutoff:F6}");
                WriteVersion1(output, set, new CellSet(file.Main.UnitCell, matrix, Mat3.Identity).Supercell);
            });
        Write("disp_fc3.yaml", file.Displacements!, file.Main.SupercellMatrix!.Value);
        Write("disp_fc2.yaml", file.PhononDisplacements!, file.PhononSupercellMatrix!.Value);
        File.Delete(bench.Folder["phono3py_disp.yaml"]);
        File.Delete(bench.Folder["phono3py.yaml"]);
    }

    private static void WriteVersion1(TextOutput output, DisplacementSet set, Crystal supercell)
    {
        output.Line($"natom: {set.AtomCount}\nfirst_atoms:");
        foreach (var first in set.Cells.Where(cell => cell.Moves.Length == 1).Select(cell => cell.Moves[0]))
        {
            output.Line($"- number: {first.Atom + 1}\n  displacement:\n    {first.Vector:[F16]}");
            if (set.HasPairs())
                output.Line("  second_atoms:");
            var pairs = set.Cells.Where(cell => cell.Moves.Length == 2 && cell.Moves[0] == first);
            foreach (var seconds in pairs.GroupBy(cell => cell.Moves[1].Atom, cell => cell.Moves[1].Vector))
            {
                output.Line($"  - number: {seconds.Key + 1}\n    displacements:");
                foreach (var vector in seconds)
                    output.Line($"    - {vector:[F16]}");
            }
        }

        output.Line("lattice:");
        output.Rows("", supercell.Lattice.Vectors, 20, "[F15]");
        output.Line("atoms:");
        foreach (var atom in supercell.Atoms)
            output.Line($"- symbol: {atom.Element.Symbol}\n  position: {atom.Position:[F14]}");
    }

    /// <summary>The constants of both orders, whose files are then removed.</summary>
    private double[] TakeConstants()
    {
        double[] Take(string name, string dataset)
        {
            double[] values;
            using (var file = new Hdf5Input(bench.Folder[name]))
                values = file.Reals(dataset);
            File.Delete(bench.Folder[name]);
            return values;
        }

        return [.. Take("fc2.hdf5", "force_constants"), .. Take("fc3.hdf5", "fc3")];
    }
}

using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Calculators;

public class CalculatorCommandTests
{
    private const string Poscar =
        "salt\n1.0\n0 2.8 2.8\n2.8 0 2.8\n2.8 2.8 0\nNa Cl\n1 1\nDirect\n0 0 0\n0.5 0.5 0.5\n";

    private static IEnumerable<string> Programs => CalculatorRegistry.All.Select(calculator => calculator.Name);

    [TestCase("vasp", "SPOSCAR POSCAR-001 POSCAR-002")]
    [TestCase("qe", "supercell.in supercell-002.in")]
    [TestCase("crystal", "supercell.d12 supercell.ext supercell-002.d12 supercell-002.ext")]
    [TestCase("wien2k", "wien2kS wien2kS-002.in")]
    [TestCase("dftbp", "geo.genS geo.genS-002")]
    [TestCase("aims", "geometry.in.supercell geometry.in-002")]
    [TestCase("siesta", "supercell.fdf supercell-002.fdf")]
    [TestCase("lammps", "supercell supercell-002")]
    public void Init_WritesSupercells_UnderPhonopysNames(string calculator, string names)
    {
        using var bench = WithPoscar();
        bench.Succeeds($"convert POSCAR cell.ext --to {calculator}");
        bench.Succeeds($"init --calculator {calculator} -d --dim 2 2 2 -c cell.ext");
        Assert.That(Directory.GetFiles(bench.Folder.Path).Select(Path.GetFileName), Is.SupersetOf(names.Split(' ')));
        Assert.That(
            CalculatorRegistry.Of(calculator).ReadStructure(bench.Folder[names.Split(' ')[^1]]).Crystal.Formula,
            Is.EqualTo("Na8Cl8")
        );
    }

    [TestCaseSource(nameof(Programs))]
    public void Convert_ThereAndBack_KeepsTheCell(string calculator)
    {
        using var bench = WithPoscar();
        bench.Succeeds($"convert -i POSCAR -o cell.ext --calcout {calculator}");
        bench.Succeeds($"convert cell.ext back.vasp --from {calculator}");
        var back = CalculatorRegistry.Of("vasp").ReadStructure(bench.Folder["back.vasp"]).Crystal;
        Assert.That(back.Lattice.Volume, Is.EqualTo(2 * 2.8 * 2.8 * 2.8).Within(1e-4)); // A struct file has six decimals.
        Assert.That(back.Formula, Is.EqualTo("NaCl"));
    }

    [TestCase("convert POSCAR POSCAR", "exists already")]
    [TestCase("convert POSCAR cell.in", "does not tell its format")]
    [TestCase("convert POSCAR cell --to castep", "not supported")]
    [TestCase("init --qe --vasp -d --dim 2 2 2", "both vasp and qe")]
    [TestCase("init --cp2k -d --dim 2 2 2", "--cp2k is not supported")]
    [TestCase("born --qe POSCAR", "number of files")]
    public void UnclearRequest_IsRefused(string commandLine, string message)
    {
        using var bench = WithPoscar();
        Assert.That(bench.Refuses(commandLine), Does.Contain(message));
    }

    [Test]
    public void Crystal_InputIsCompleteWithTemplateAndSpins()
    {
        using var bench = WithPoscar();
        bench.Folder.Write("TEMPLATE", "99 0\r\nEND\r\nSHRINK\r\n4 4");
        bench.Succeeds("convert POSCAR cell.d12");
        bench.Succeeds("init --crystal -d --dim 1 1 1 -c cell.d12 --magmom 0 -1");
        Assert.That(
            bench.Folder.Read("supercell-001.d12"),
            Is.EqualTo("NaCl\nEXTERNAL\nENDGEOM\n99 0\nEND\nSHRINK\n4 4\nTOLDEE\n10\nATOMSPIN\n1\n2 -1\nGRADCAL\nEND\n")
        );
    }

    [Test]
    public void AtomName_NamesTheSpeciesOfAnOldPoscar()
    {
        using var bench = new Workbench();
        bench.Folder.Write("POSCAR", Poscar.Replace("Na Cl\n", ""));
        bench.Folder.Write("old.conf", "ATOM_NAME = K Br\nDIM = 1 1 1\n");
        bench.Succeeds("init -d old.conf");
        Assert.That(bench.Folder.Read("SPOSCAR"), Does.Contain("\nK Br\n"));
    }

    [TestCase("born --qe unitcell.in ph.out", "BORN")]
    [TestCase("init -f pw-001.out pw-002.out", "FORCE_SETS")]
    public void EspressoOutputs_GivePhonopysFiles(string commandLine, string product)
    {
        using var bench = new Workbench();
        foreach (string name in (string[])["unitcell.in", "ph.out", "pw-001.out", "pw-002.out"])
            File.Copy(Repository.PathOf($"scenarios/alas/{name}"), bench.Folder[name]);
        bench.Succeeds("init --qe -d --dim 2 2 2");
        string printed = bench.Succeeds(commandLine).Output;
        static double[] Numbers(string path) =>
            [.. TextSource.ReadAll(path).SelectMany(line => line.WithoutComment().Reals("a number"))];
        Assert.That(
            Numbers(product == "BORN" ? bench.Folder.Write("BORN", printed) : bench.Folder[product]),
            Is.EqualTo(Numbers(Repository.PathOf($"scenarios/alas/{product}"))).Within(2e-10)
        ); // The last printed digit.
    }

    [Test]
    public void Q2r_WritesParametersWithTheirBornCharges_AndSaysSo()
    {
        using var bench = new Workbench();
        File.Copy(Repository.PathOf("scenarios/calculators/q2r/polar.fc"), bench.Folder["AlAs.fc"]);
        Assert.That(bench.Succeeds("init --q2r AlAs.fc").Errors, Does.Contain("dipole"));
        Assert.That(PhonopyFile.Read(bench.Folder["phonopy_params_q2r.yaml"]).Calculator, Is.EqualTo("qe"));
        Assert.That(
            bench.Succeeds("phonon phonopy_params_q2r.yaml --qpoints 0.5 0 0").Output,
            Does.Contain("Born charges")
        );
    }

    private static Workbench WithPoscar()
    {
        var bench = new Workbench();
        bench.Folder.Write("POSCAR", Poscar);
        return bench;
    }
}

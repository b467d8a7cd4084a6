namespace Phonoplan.Cli.Tests.Calculators;

/// <summary>ABINIT refuses a variable that is given twice, so a supercell must not repeat the user's.</summary>
[Platform(Exclude = "Win")]
public class AbinitRunTests
{
    [TestCase("ecut 12", "chkprim 0", "chksymtnons 0")]
    [TestCase("CHKPRIM=1", "CHKPRIM=1", "chksymtnons 0")]
    [TestCase("chksymtnons 3\n# chkprim 1", "chksymtnons 3", "chkprim 0")]
    [TestCase("chkprim 1\nchksymtnons 3", "chkprim 1", "chksymtnons 3")]
    public void ProgramRun_GivesEachCheckOnce(string settings, string first, string second)
    {
        using var bench = new Workbench();
        bench.Folder.Write("unitcell.in", "acell 3*6 natom 1 ntypat 1 znucl 13 xred 0 0 0\n");
        bench.Folder.Write("run.abi", settings + "\n{{structure}}\n");

        // In the place of ABINIT, the input is copied out of the job's folder. The run then fails for lack of forces.
        string seen = bench.Folder["seen.abi"];
        bench.Folder.Write(
            "scenario.yaml",
            $$"""
            version: 1
            graph: phonon
            steps: [load-structure, build-cells, systematic-displacements, program-forces]
            program: { command: [cp, run.abi, '{{seen}}'], template: run.abi, output: run.abo }
            parameters: { calculator: abinit, cell: unitcell.in, dim: [2, 1, 1], retries: 0 }
            """
        );
        bench.Run("plan run . -o out");

        string[] lines = [.. File.ReadLines(seen).Select(line => line.Split('#')[0].Trim())];
        Assert.That(lines, Has.Member("natom 2"));
        var checks = lines.Where(line => line.StartsWith("chk", StringComparison.OrdinalIgnoreCase));
        Assert.That(checks, Is.EqualTo([first, second]));
    }
}

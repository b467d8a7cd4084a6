namespace Phonoplan.Cli.Tests.Symmetry;

public class CellWarningTests
{
    private const string Borderline = "symmetry is borderline",
        OtherAxes = "other axes than your cell";

    private const string RoundedSheet =
        "BN\n1\n2.5040 0 0\n-1.2520 2.1685 0\n0 0 15\nB N\n1 1\nDirect\n0.3333 0.6667 0.5\n0.6667 0.3333 0.5\n";

    // The standard cell has the shortest axis first, which puts the vacuum last.
    private const string SheetAlongA = "SnS\n1\n15 0 0\n0 3.1 0\n0 0 3.6\nSn S\n1 1\nDirect\n0 0 0\n0 0.5 0.5\n";

    [TestCase("init -d", "4.100008", "Pm-3m (221) at the tolerance 1e-5, but P4/mmm (123)")]
    [TestCase("init -d", "4.10002", "P4/mmm (123) at the tolerance 1e-5, but Pm-3m (221) at --tolerance 1e-4")]
    [TestCase("init3 -d", "4.1005", "but Pm-3m (221) at --tolerance 1e-3")]
    public void ANearlyCubicCell_IsSaidToBeBorderline(string command, string c, string expected)
    {
        using var bench = With(Tetragonal(c));
        Assert.That(bench.Succeeds($"{command} --dim 1 1 1 -c POSCAR").Errors, Does.Contain(expected));
    }

    [TestCase("4.1", "")]
    [TestCase("4.100001", "")]
    [TestCase("4.11", "")]
    [TestCase("4.10002", "--tolerance 1e-3")]
    [TestCase("4.10002", "--nosym")]
    public void AClearSymmetry_RaisesNoWarning(string c, string flags)
    {
        using var bench = With(Tetragonal(c));
        Assert.That(bench.Succeeds($"init -d --dim 1 1 1 -c POSCAR {flags}").Errors, Does.Not.Contain(Borderline));
    }

    [Test]
    public void TheToleranceThatIsNamed_GivesTheGroupThatIsNamed()
    {
        using var bench = With(RoundedSheet);
        Assert.That(
            bench.Succeeds("init -d --dim 2 2 1 -c POSCAR").Errors,
            Does.Contain("P-6m2 (187) at --tolerance 1e-3")
        );
        var again = bench.Succeeds("init -d --dim 2 2 1 -c POSCAR --tolerance 1e-3");
        Assert.That(again.Output, Does.Contain("P-6m2"));
        Assert.That(again.Errors, Does.Not.Contain(Borderline));
    }

    [TestCase("--mesh 1 6 6", true)]
    [TestCase("--qpoints 0 0.5 0", true)]
    [TestCase("--band 0 0 0 0 0.5 0", true)]
    [TestCase("--mesh 1 6 6 --pa P", false)]
    [TestCase("--mesh 3 3 3", false)]
    [TestCase("--mesh 20", false)]
    [TestCase("--qpoints 0 0 0", false)]
    [TestCase("--band auto", false)]
    public void PermutedAxes_AreToldWhereTheyMatter(string flags, bool matters)
    {
        using var bench = With(SheetAlongA);
        bench.Succeeds("init -d --dim 1 2 2 -c POSCAR");
        var cells = Phonoplan.Formats.Phonopy.PhonopyFile.Read(Path.Combine(bench.Folder.Path, "phonopy_disp.yaml"));
        var constants = BravaisCrystals.Springs(
            new(cells.UnitCell, cells.SupercellMatrix!.Value, Numerics.Mat3.Identity)
        );
        using (var stream = File.Create(Path.Combine(bench.Folder.Path, "FORCE_CONSTANTS")))
            Phonoplan.Formats.Phonopy.ForceConstantsFile.Write(stream, constants, full: true);

        string errors = bench.Succeeds($"phonon {flags}").Errors;
        Assert.That(errors.Contains(OtherAxes, StringComparison.Ordinal), Is.EqualTo(matters), errors);
        if (matters)
            Assert.That(errors, Does.Contain("vacuum lies along c there, not along a"));
    }

    private static string Tetragonal(string c) =>
        $"CsBr\n1\n4.1 0 0\n0 4.1 0\n0 0 {c}\nCs Br\n1 1\nDirect\n0 0 0\n0.5 0.5 0.5\n";

    private static Workbench With(string poscar)
    {
        var bench = new Workbench();
        File.WriteAllText(Path.Combine(bench.Folder.Path, "POSCAR"), poscar);
        return bench;
    }
}

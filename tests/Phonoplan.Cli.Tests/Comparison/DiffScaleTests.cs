using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Comparing;

/// <summary>Small files in which one thing is changed: a small value, the noise about a zero, or a label.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class DiffScaleTests : IDisposable
{
    private const string Curve = "t: [{entropy: @}, {entropy: 40.5}, {entropy: 665.4053108}]";
    private const string Kappa = "kappa: [[2000.5, 2000.5, @]]";
    private const string Constants = "1 2\n1 1\n13 0 0\n0 13 0\n0 0 13\n1 2\n@ 0 0\n0 0 0\n0 0 0\n";

    private const string Velocities =
        "phonon:\n- q-position: [0.5, 0, 0]\n  band:\n"
        + "  - {frequency: 2, group_velocity: [@]}\n  - {frequency: 5, group_velocity: [80, 0, 0]}\n";

    private const string Matrix =
        "phonon:\n- q-position: [0.5, 0, 0]\n  band: [{frequency: 2}, {frequency: 90}]\n"
        + "  dynamical_matrix: [[30, 0, 0, 0], [0, 0, @, 0]]\n";

    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [TestCase("a.yaml", Curve, "0.0290465", "0.0291465", "entropy")]
    [TestCase("a.yaml", "expansion: [@, 4.25e-8]", "1.25e-9", "2.5e-9", "expansion")]
    [TestCase("a.yaml", Kappa, "0.5, 0, 0, 0", "0.51, 0, 0, 0", "kappa")]
    [TestCase("a.yaml", Velocities, "0.005, 0, 0", "0, 0, 0", "group_velocity")]
    [TestCase("a.yaml", Matrix, "0.02", "0.021", "dynamical_matrix")]
    [TestCase("a.dat", "10 @\n300 40.5\n1000 665.4", "0.029", "0.033", "column 2")]
    [TestCase("a.dat", "10 @\n300 3.1e-8", "1e-9", "2e-9", "column 2")]
    [TestCase("a.dat", "10 @\n300 0.000002600000", "0.000000001000", "0.000000002000", "column 2")]
    [TestCase("total_dos.dat", "0 0\n1 @\n2 0.002\n3 9.5", "0.0005", "0", "density 1")]
    [TestCase("FORCE_CONSTANTS", Constants, "0.001", "0", "atoms 1 and 2")]
    [TestCase("FORCE_SETS", "2\n1\n1\n0.01 0 0\n-2 0 0\n@ 0 0", "0.0001", "0", "forces")]
    public void ASmallValue_IsJudgedOnItsOwnScale(string name, string text, string first, string second, string named)
    {
        Assert.That(Differences(name, text, first, second), Does.Contain(named));
        bench.Succeeds("diff a b --of-largest 1e-4 --absolute 1e-7");
    }

    [TestCase("a.yaml", Curve, "0.0000004", "0.0000005")]
    [TestCase("a.yaml", "t: [{f: 46.6}, {f: @}, {f: -300.2}]", "0.0001200", "0.0001500")]
    [TestCase("a.yaml", Kappa, "0.5, 1e-13, -2e-9, 3e-5", "0.5, -4e-12, 0, -1e-5")]
    [TestCase("a.yaml", Velocities, "0, 0, 0", "0.00004, -0.00002, 0")]
    [TestCase("a.yaml", "modes: [{frequency: @}, {frequency: 3700}]", "0.02", "-0.05")]
    [TestCase("a.dat", "300 150.2 @", "3e-14", "-8e-13")]
    [TestCase("a.dat", "10 @\n300 40.500000", "0.000012", "0.000013")]
    [TestCase("FORCE_CONSTANTS", Constants, "0.000002", "-0.000001")]
    public void RoundingAndNoiseAboutZero_AreNoDifference(string name, string text, string first, string second)
    {
        Write(name, text, first, second);
        bench.Succeeds("diff a b");
        bench.Succeeds("diff b a");
    }

    [TestCase("gamma", 0.4, 8e-7)]
    [TestCase("ave_pp", 2e-10, 5e-15)]
    [TestCase("heat_capacity", 8e-9, 4e-16)]
    public void ASmallValueInHdf5_MayNotBeZeroed(string dataset, double large, double small)
    {
        AtomicFile.Write(bench.Folder["a.hdf5"], new Hdf5Output().Add(dataset, [small, large, large], 1, 3).Write);
        AtomicFile.Write(bench.Folder["b.hdf5"], new Hdf5Output().Add(dataset, [0, large, large], 1, 3).Write);
        Assert.That(bench.Run("diff a.hdf5 b.hdf5").Output, Does.Contain($"{dataset}: 1 of 3"));
    }

    [TestCase("a.yaml", "unit: {free_energy: @}\nf: 1", "kJ/mol", "eV")]
    [TestCase("a.yaml", "physical_unit: {length: @}\nf: 1", "angstrom", "au")]
    [TestCase("a.yaml", "frequency_unit: @\nf: 1", "cm-1", "cm")]
    [TestCase("a.dat", "# T (K), F (@)\n300 1", "kJ/mol", "eV")]
    public void AnotherUnit_IsADifference(string name, string text, string first, string second) =>
        Assert.That(Differences(name, text, first, second), Does.Contain("unit").And.Contain(second));

    [TestCase("a.yaml", "unit: {entropy: @}\nf: 1", "J/K/mol", "J/(mol K)")]
    [TestCase("a.yaml", "physical_unit: {force_constants: @}\nf: 1", "eV/Angstrom^2", "eV Å⁻²")]
    [TestCase("a.yaml", "@\nf: 1", "length_unit: au", "")]
    [TestCase("a.yaml", "@\nf: 1", "phonoplan_origin: {version: 1, cell: abc}", "")]
    [TestCase("a.dat", "# @\n300 1", "a frequency in THz", "frequency (THz), density (1/THz) per mol")]
    public void AnotherSpellingOrNoLabel_IsNoDifference(string name, string text, string first, string second) =>
        RoundingAndNoiseAboutZero_AreNoDifference(name, text, first, second);

    [Test]
    public void TheUnitOfHdf5Constants_IsCompared()
    {
        foreach (var (name, unit) in ((string, string)[])[("a.hdf5", "eV/angstrom^2"), ("b.hdf5", "Ry/au^2")])
        {
            var file = new Hdf5Output().Add("force_constants", new double[9], 1, 1, 3, 3);
            AtomicFile.Write(bench.Folder[name], file.Add("physical_unit", new[] { unit }).Write);
        }

        Assert.That(bench.Run("diff a.hdf5 b.hdf5").Output, Does.Contain("DIFFERS").And.Contain("Ry/au^2"));
    }

    [TestCase("a.dat", "# qx qy qz frequency\n@", "0 0 0 1\n0.5 0 0 2", "0.5 0 0 2\n0 0 0 1", "0.5 0 0 1\n0 0 0 2")]
    [TestCase("a.csv", "grid_point,gamma\n@", "0,1\n7,2", "7,2\n0,1", "7,1\n0,2")]
    [TestCase(
        "ir_grid_points.yaml",
        "ir_grid_points: [@]",
        "{grid_point: 0, weight: 1}, {grid_point: 7, weight: 6}",
        "{grid_point: 7, weight: 6}, {grid_point: 0, weight: 1}",
        "{grid_point: 7, weight: 1}, {grid_point: 0, weight: 6}"
    )]
    public void PointsMayMove_ButOnlyWithTheirValues(string name, string text, string rows, string moved, string torn)
    {
        RoundingAndNoiseAboutZero_AreNoDifference(name, text, rows, moved);
        Assert.That(Differences(name, text, rows, torn), Does.Contain("2 of 2 values differ"));
    }

    [Test]
    public void RecordsOfOrigin_ArePassedOverInEveryFormat()
    {
        var origin = Origin.Empty.With("the pair cutoff", 4.5);
        Write("1.dat", "@", "1", "1");
        AtomicFile.Write(OriginStore.Beside(bench.Folder["a/1.dat"]), OriginStore.Writer(origin));
        Write("2.yaml", "f: 1\n@", bench.Folder.Read("a/1.dat.origin"), "");
        AtomicFile.Write(bench.Folder["a/3.hdf5"], new Hdf5Output().Add("f", 1.0).Add(origin).Write);
        AtomicFile.Write(bench.Folder["b/3.hdf5"], new Hdf5Output().Add("f", 1.0).Write);

        Assert.That(bench.Succeeds("diff a b").Output, Does.Contain("3 of 3 files"));
        Assert.That(bench.Succeeds("diff b a").Output, Does.Not.Contain("origin"));
    }

    [TestCase("1.yaml", "a: [1, 2")]
    [TestCase("1.hdf5", "not HDF5")]
    [TestCase("1.dat", "")]
    public void AnUnreadableFile_IsReported_AndTheNextIsStillJudged(string name, string broken)
    {
        Write(name, broken, "", "");
        Write("2.dat", "@", "1", "2");
        var result = bench.Run("diff a b");
        Assert.That(result.ExitCode, Is.EqualTo(2));
        Assert.That(result.Output, Does.Contain($"UNREADABLE  {name}").And.Contain("DIFFERS  2.dat"));
        Assert.That(result.Errors, Does.Contain(name));
    }

    private void Write(string name, string text, string first, string second)
    {
        bench.Folder.Write($"a/{name}", text.Replace("@", first, StringComparison.Ordinal));
        bench.Folder.Write($"b/{name}", text.Replace("@", second, StringComparison.Ordinal));
    }

    private string Differences(string name, string text, string first, string second)
    {
        Write(name, text, first, second);
        var result = bench.Run("diff a b");
        Assert.That(result.ExitCode, Is.EqualTo(1), result.Errors + result.Output);
        return result.Output;
    }
}

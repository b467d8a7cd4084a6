using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Comparing;

/// <summary>Runs of polar AlAs against each other, and against copies in which one known mistake was made.</summary>
public partial class DiffCommandTests
{
    private const string Points = "--qpoints 0 0 0 0.1 0.2 0.3 0.3 0.1 0 0.5 0 0.5 --q-direction 1 0 0";

    private Workbench bench;

    [SetUp]
    public void Start() => bench = Samples.AlAs();

    [TearDown]
    public void End() => bench.Dispose();

    [TestCase("qpoints.yaml", Points + " --eigvecs --gv --writedm", "qpoints.hdf5", "--hdf5")]
    [TestCase("mesh.yaml", "--mesh 3 3 3 --eigvecs --gv", "mesh.hdf5", "--hdf5")]
    [TestCase(
        "band.yaml",
        "--band 0 0 0 0.5 0 0.5 0.5 0.5 0.5 0 0 0 --band-points 7 --band-const-interval --eigvecs",
        "band.hdf5",
        "--hdf5"
    )]
    [TestCase(
        "band.yaml",
        "--band 0 0 0 0.5 0 0.5 0.4 0.3 0.1 --band-points 9 --eigvecs",
        "band.yaml",
        "--band-connection"
    )]
    [TestCase("FORCE_CONSTANTS", "--writefc", "FORCE_CONSTANTS", "--full-fc")]
    [TestCase("FORCE_CONSTANTS", "--writefc", "force_constants.hdf5", "--full-fc --writefc-format hdf5")]
    [TestCase("phonopy_params.yaml", "--sp --include-all", "phonopy_params.yaml", "--full-fc")]
    public void AnotherFormOfTheSameResult_IsTheSame(string first, string flags, string second, string more)
    {
        Keep(flags, first, "a");
        Keep($"{flags} {more}", second, "b");
        bench.Succeeds($"diff a/{first} b/{second}");
        bench.Succeeds("diff b a");
    }

    [TestCase("qpoints.yaml", Points, "--frequency-scale 6.283185307", "2π")]
    [TestCase("qpoints.yaml", Points, "--frequency-scale 33.35641", "cm⁻¹ in place of THz")]
    [TestCase("qpoints.yaml", Points, "--nonac", "lacks the dipole correction")]
    [TestCase("qpoints.yaml", Points, "--nac-method wang", "interpolation between commensurate")]
    [TestCase("qpoints.yaml", Points, "--mass 27 70", "other masses")]
    [TestCase("qpoints.yaml", Points + " --writedm", "--mass 27 70", "likely cause: other masses.")]
    [TestCase("thermal_properties.yaml", "--mesh 3 3 3 -t", "--classical", "thermal_properties.heat_capacity")]
    [TestCase("total_dos.dat", "--mesh 3 3 3 --dos --fmin 0 --fmax 12 --fpitch 1", "--sigma 0.5", "density 1")]
    [TestCase("mesh.yaml", "--mesh 2 2 2", "--gc", "another mesh")]
    public void OtherPhysics_IsNamed(string file, string flags, string more, string expected)
    {
        Keep(flags, file, "a");
        Keep($"{flags} {more}", file, "b");
        Differs("a b", expected);
    }

    [TestCase("phase", null)]
    [TestCase("mixing", null)]
    [TestCase("conjugate", "complex conjugation")]
    [TestCase("convention", "the other phase convention")]
    [TestCase("displacements", "e/√m")]
    [TestCase("repeated", "eigenvector")]
    [TestCase("nan", "NaN")]
    public void Eigenvectors_AreComparedWithoutTheirGauge(string change, string? expected)
    {
        // On the way to X the two lowest modes are degenerate.
        Keep("--qpoints 0.2 0 0.2 0.1 0.2 0.3 --eigvecs", "qpoints.yaml", "a");
        var text = new System.Text.StringBuilder("phonon:\n");
        foreach (var point in YamlFile.Read(bench.Folder["a/qpoints.yaml"])["phonon"].Items.Reverse())
        {
            var (q, bands) = (point["q-position"].Vector, point["band"].Items);
            Complex[][] e =
            [
                .. bands.Select(band =>
                    band["eigenvector"].Reals().ToArray().Chunk(2).Select(z => new Complex(z[0], z[1])).ToArray()
                ),
            ];
            Complex Changed(int band, int i) =>
                change switch
                {
                    "phase" => e[band][i] * Complex.FromPolarCoordinates(1, band + 1),
                    "mixing" when q.Y == 0 && band < 2 => 0.6 * e[band][i]
                        + 0.8 * Complex.ImaginaryOne * e[1 - band][i],
                    "repeated" when q.Y == 0 && band < 2 => e[0][i],
                    "conjugate" => Complex.Conjugate(e[band][i]),
                    "convention" => e[band][i]
                        * Complex.FromPolarCoordinates(1, i / 3 * Math.PI / 2 * (q.X + q.Y + q.Z)),
                    "displacements" => e[band][i] / Math.Sqrt(i < 3 ? 27 : 75),
                    "nan" when band == 4 => double.NaN,
                    _ => e[band][i],
                };
            text.Append(CultureInfo.InvariantCulture, $"- q-position: [{q.X}, {q.Y}, {q.Z}]\n  band:\n");
            for (int band = 0; band < 6; band++)
            {
                var parts = Enumerable
                    .Range(0, 6)
                    .Select(i =>
                        FormattableString.Invariant($"[{Changed(band, i).Real}, {Changed(band, i).Imaginary}]")
                    );
                text.Append(
                    CultureInfo.InvariantCulture,
                    $"  - frequency: {bands[band]["frequency"].Real}\n    eigenvector: [{string.Join(", ", parts)}]\n"
                );
            }
        }

        bench.Folder.Write("b/qpoints.yaml", text.ToString());
        if (expected is null)
            bench.Succeeds("diff a b");
        else
            Differs("a b", expected);
    }

    [Test]
    public void AcousticNoise_IsIgnoredOnlyAtGamma()
    {
        void Write(string name, double q, double lowest) =>
            bench.Folder.Write(
                name,
                FormattableString.Invariant(
                    $"phonon:\n- q-position: [{q}, 0, 0]\n  band: [{{frequency: {lowest}}}, {{frequency: 0}}, {{frequency: 0}}, {{frequency: 5}}]\n"
                )
            );
        foreach (var (q, noise, code) in ((double, double, int)[])[(0, -0.005, 0), (0, -0.05, 1), (0.01, -0.005, 1)])
        {
            Write("a.yaml", q, 0);
            Write("b.yaml", q, noise);
            Assert.That(bench.Run("diff a.yaml b.yaml").ExitCode, Is.EqualTo(code));
            bench.Succeeds("diff a.yaml b.yaml --frequency 0.1");
        }
    }

    [Test]
    public void AMesh_MayUseOtherIrreduciblePoints()
    {
        Keep("--mesh 3 3 3", "mesh.yaml", "a");
        bench.Folder.Write(
            "b/mesh.yaml",
            Position().Replace(bench.Folder.Read("a/mesh.yaml"), "q-position: [$2,$3,$1]")
        );
        Assert.That(bench.Succeeds("diff a b").Output, Does.Contain("equivalent"));
    }

    [Test]
    public void AWrongRowThatOnlyTheFullFormHas_IsFound()
    {
        Keep("--writefc", "FORCE_CONSTANTS", "a");
        Keep("--writefc --full-fc", "FORCE_CONSTANTS", "b");
        string[] lines = File.ReadAllLines(bench.Folder["b/FORCE_CONSTANTS"]);
        File.WriteAllLines(bench.Folder["b/FORCE_CONSTANTS"], [.. lines[..^1], "1 2 3"]);
        Differs("a b", "atom 16");
    }

    [TestCase(
        "BORN",
        "14.4\n2 0 0 0 2 0 0 0 2\n1 2 3 4 5 6 7 8 9",
        "default\n2 0 0 0 2 0 0 0 2\n1 4 7 2 5 8 3 6 9",
        "transposed"
    )]
    [TestCase("FORCE_SETS", "2\n1\n1\n0.01 0 0\n-0.2 0 0\n0.2 0 0", "0.01 0 0 -0.2 0 0\n0 0 0 0.2 0 0", null)]
    [TestCase(
        "FORCE_SETS",
        "2\n1\n1\n0.01 0 0\n-0.2 0 0\n0.3 0 0",
        "2\n1\n1\n0.01 0 0\n0.2 0 0\n-0.3 0 0",
        "opposite sign"
    )]
    [TestCase(
        "FORCE_SETS",
        "2\n1\n1\n0.01 0 0\n-0.2 0 0\n0.2 0 0",
        "2\n1\n1\n0.01 0 0\n-0.2 0 0\nNaN 0 0",
        "FORCE_SETS:6 holds NaN"
    )]
    [TestCase("table.dat", "1 nan", "1 nan", "NaN")]
    [TestCase("table.dat", "1 2\n3 4", "# a title\r\n1.0D0\t2\r\n3 4.00001\r\n", null)]
    [TestCase("table.dat", "1 2\n3 4", "1 2", "1 values against the reference's 2")]
    [TestCase("table.dat", "1 2\n3 4", "", "missing")]
    [TestCase("any.yaml", "a: {b: [1, 2]}\nc: 3", "a: {b: [1, 2]}", "c: missing")]
    [TestCase(
        "any.yaml",
        "points: [{symbol: Al, coordinates: [0, 0.5, 1]}]",
        "points: [{symbol: Al, coordinates: [1, -0.5, 0]}]",
        null
    )]
    [TestCase("any.yaml", "points: [{symbol: Al}]", "points: [{symbol: Ga}]", "'Ga' against the reference's 'Al'")]
    public void SmallFiles_AreComparedByTheirNumbers(string name, string reference, string other, string? expected)
    {
        bench.Folder.Write($"a/{name}", reference);
        bench.Folder.Write($"b/{name}", other);
        if (expected is null)
            bench.Succeeds("diff a b");
        else
            Differs("a b", expected);
    }

    [Test]
    public void AnyHdf5File_IsComparedByDataset()
    {
        foreach (var (name, kappa) in ((string, double)[])[("a.hdf5", 100), ("b.hdf5", 101)])
            AtomicFile.Write(
                bench.Folder[name],
                new Hdf5Output().Add("kappa", [kappa, 50, 20], 1, 3).Add("version", name).Write
            );
        Differs("a.hdf5 b.hdf5", "kappa: 1 of 3");
        bench.Succeeds("diff a.hdf5 b.hdf5 --relative 0.02");
    }

    [Test]
    public void AFileThatTheOtherFolderLacks_IsADifference()
    {
        foreach (string name in (string[])["a/one.dat", "a/two.dat", "b/one.dat"])
            bench.Folder.Write(name, "1");
        Differs("a b", "MISSING  two.dat");
        Assert.That(bench.Succeeds("diff b a").Output, Does.Contain("two.dat"));
    }

    [TestCase("diff BORN")]
    [TestCase("diff BORN absent")]
    [TestCase("diff . BORN")]
    [TestCase("diff BORN BORN --frequency -1")]
    [TestCase("diff empty.dat empty.dat")]
    [TestCase("diff cut.yaml cut.yaml")]
    public void WhatCannotBeCompared_IsRefused(string line)
    {
        bench.Folder.Write("empty.dat", "# nothing\n");
        bench.Folder.Write("cut.yaml", "a: [1, 2");
        bench.Refuses(line);
    }

    [GeneratedRegex(@"q-position: \[([^,]*),([^,]*),([^,\]]*)\]")]
    private static partial Regex Position();

    private void Keep(string flags, string file, string folder)
    {
        bench.Succeeds($"phonon {flags}");
        File.Move(bench.Folder[file], Path.Combine(Directory.CreateDirectory(bench.Folder[folder]).FullName, file));
    }

    private void Differs(string arguments, string expected)
    {
        var result = bench.Run($"diff {arguments}");
        Assert.That(result.ExitCode, Is.EqualTo(1), result.Errors + result.Output);
        Assert.That(result.Output, Does.Contain(expected));
    }
}

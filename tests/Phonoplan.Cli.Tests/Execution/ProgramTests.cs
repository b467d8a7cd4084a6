using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Execution;

/// <summary>From a unit cell to phonons with one plan run.</summary>
[Platform(Exclude = "Win")]
public sealed class ProgramTests
{
    private const string Head = """
        version: 1
        graph: phonon
        steps: [load-structure, build-cells, systematic-displacements, program-forces, fit, dynamical-matrix, q-points]
        parameters: { dim: [2, 2, 2], pa: P, qpoints: [0.5, 0, 0.5] }

        """;

    private Workbench bench = null!;

    [SetUp]
    public void Open()
    {
        bench = new();
        File.Copy(Repository.PathOf("scenarios/stillinger-weber/POSCAR"), bench.Folder["POSCAR"]);
    }

    [TearDown]
    public void Close() => bench.Dispose();

    [Test]
    [Category("QuantumEspresso")]
    public void Pw_GivesSiliconsOpticalMode()
    {
        Outside.Program("pw.x");
        bench.Succeeds($"plan run \"{Repository.PathOf("scenarios/_examples/silicon-qe")}\" -o out");

        // Raman scattering gives 15.5 THz. The local-density approximation at 18 Ry on these k-points is good to 2%.
        Assert.That(bench.Frequencies("out/qpoints.yaml")[3..6], Is.All.EqualTo(15.5).Within(0.3));
    }

    [Test]
    [Category("Lammps")]
    public void Lammps_GivesTheBandsOfOurStillingerWeberModel()
    {
        Outside.Program("lmp");
        string example = Repository.PathOf("scenarios/_examples/silicon-lammps");
        bench.Succeeds($"plan run \"{example}\" -o lammps");
        string text = File.ReadAllText(Path.Combine(example, "scenario.yaml"));
        bench.Folder.Write(
            "scenario.yaml",
            text[..text.IndexOf("program:", StringComparison.Ordinal)].Replace("program-forces", "model-forces")
                + "parameters: { dim: [3, 3, 3], pa: P, band: auto, mesh: [2, 2, 2], model: stillinger-weber }"
        );
        bench.Succeeds("plan run . -o model");

        // At Γ the square root magnifies the rounding of the acoustic modes.
        Assert.That(
            bench.Frequencies("lammps/band.yaml"),
            Has.Length.GreaterThan(1000).And.EqualTo(bench.Frequencies("model/band.yaml")).Within(2e-6)
        );
    }

    [Test]
    public void ATemplate_IsFilled_AndEditingItMakesNewJobs()
    {
        bench.Folder.Write(
            "scenario.yaml",
            Head
                + "program: { command: [phonoplan, forces, cell.in, --extxyz, --model, stillinger-weber], calculator: extxyz, template: [cell.in, notes], "
                + "stdout: f.xyz }"
        );
        bench.Folder.Write("cell.in", "{{ structure }}\r\n");
        bench.Folder.Write("notes", "{{{atoms}}} {{SPECIES}} {{1, 2}} ${x}");
        Assert.That(bench.Succeeds("plan run . -o out").Output, Does.Contain("1 job run"));
        Assert.That(
            File.ReadAllText(
                Directory.GetFiles(bench.Folder[".phonoplan-cache"], "notes", SearchOption.AllDirectories).Single()
            ),
            Is.EqualTo("{16} 1 {{1, 2}} ${x}\n")
        );
        Assert.That(bench.Succeeds("plan run . -o out").Output, Does.Contain("0 jobs run"));
        bench.Folder.Write("notes", "other");
        Assert.That(bench.Succeeds("plan run . -o out").Output, Does.Contain("1 job run"));

        bench.Succeeds("phonon out/phonopy_params.yaml --qpoints 0.5 0 0.5");
        Assert.That(bench.Frequencies("qpoints.yaml"), Is.EqualTo(bench.Frequencies("out/qpoints.yaml")).Within(1e-8));
    }

    [Test]
    public void ResidualForces_AreSubtracted()
    {
        bench.Folder.Write("POSCAR", bench.Folder.Read("POSCAR").Replace("0.25 0.25 0.25", "0.26 0.26 0.26"));
        double Largest(string subtracts)
        {
            bench.Folder.Write(
                "scenario.yaml",
                Head.Replace("pa: P", "pa: P, amplitude: 1.0e-4")
                    + "program: { command: [phonoplan, forces, supercell.xyz, --extxyz, --model, "
                    + $"stillinger-weber], calculator: extxyz, stdout: f.xyz, subtract-residual: {subtracts} }}"
            );
            bench.Succeeds("plan run . -o out --jobs 2");
            return YamlFile
                .Read(bench.Folder["out/phonopy_params.yaml"])["displacements"]
                .Items.Max(cell => cell["forces"].Reals().ToArray().Max());
        }

        Assert.That(Largest("false"), Is.GreaterThan(0.5));
        Assert.That(Largest("true"), Is.LessThan(3e-3)); // The on-site constant is about 18 eV/Å².
    }

    [Test]
    public void TheOutputOfAnotherStructure_IsAFailedJob()
    {
        bench.Succeeds("forces POSCAR --model stillinger-weber -o old.xyz");
        bench.Folder.Write(
            "scenario.yaml",
            Head + "program: { command: [cat, old.xyz], files: old.xyz, calculator: extxyz, stdout: f.xyz }"
        );
        var result = bench.Run("plan run . -o out");
        Assert.That((result.ExitCode, Directory.Exists(bench.Folder["out"])), Is.EqualTo((2, false)));
        Assert.That(
            result.Errors,
            Does.Contain("supercell 1 gave an output that cannot be used").And.Contain("f.xyz ends with")
        );
    }

    [TestCase("", "no program is named")]
    [TestCase(
        "program: { command: [no-such-program], stdout: f }",
        "scenario.yaml:5: the program 'no-such-program' is not on PATH"
    )]
    [TestCase("program: { command: cat POSCAR, stdout: f }", "separate items of a list")]
    [TestCase("program: { command: [./POSCAR], stdout: f }", "not executable")]
    [TestCase("program: { command: [], stdout: f }", "no command")]
    [TestCase("program: { command: cat }", "where the program leaves the forces")]
    [TestCase("program: { comand: cat, stdout: f }", "did you mean command?")]
    [TestCase("program: { command: cat, stdout: ../f }", "not a name within")]
    [TestCase("program: { command: cat, output: POSCAR }", "two files of a job would be called POSCAR")]
    [TestCase("program: { command: cat, stdout: f, stdin: g }", "g is not an input")]
    [TestCase("program: { command: cat, stdout: f, files: POTCAR }", "POTCAR: there is no such file")]
    [TestCase("program: { command: cat, stdout: f, template: typo }", "typo:2: 'structur' is not a placeholder")]
    [TestCase("program: { command: cat, stdout: f, calculator: vsap }", "not a known calculator")]
    [TestCase("program: { command: cat, stdout: f, environment: { A B: 1 } }", "environment variable")]
    public void AFaultyProgram_IsRefusedBeforeAnyJob(string section, string message)
    {
        bench.Folder.Write("typo", "fine\n{{structur}}\n");
        bench.Folder.Write("scenario.yaml", Head + section);
        Assert.That(bench.Refuses("plan run ."), Does.Contain(message));
    }

    [TestCase("forces POSCAR", "--model or --potential")]
    [TestCase("forces POSCAR --model springs", "cannot be springs")]
    [TestCase("forces POSCAR --model stillinger-weber -o POSCAR", "would replace the structure")]
    public void TheForcesCommand_RefusesWhatHasNoMeaning(string commandLine, string message) =>
        Assert.That(bench.Refuses(commandLine), Does.Contain(message));
}

using Phonoplan.Cli.Commands;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Tests.Workflows;

/// <summary>A command's settings choose a path through its workflow, and --explain shows it.</summary>
public class ExplainTests
{
    private const string ToCells = "load-structure > build-cells > read-born";
    private const string Ending = "stability > draw-phonons > save-summary > write-report";

    private static IEnumerable<string> Examples =>
        Verbs.All.OfType<WorkflowCommand>().SelectMany(command => command.Examples).Where(NeedsNoFile);

    [TestCase("init -d --dim 2 2 2", $"{ToCells} > systematic-displacements > write-supercells > save-displacements")]
    [TestCase("init -f out", "load-displacements > build-cells > collect-forces")]
    [TestCase("init --symmetry", "load-structure > build-cells > show-symmetry")]
    [TestCase(
        "phonon --mesh 4 4 4 -t",
        $"{ToCells} > find-stored-constants > read-forces > fit > dynamical-matrix > mesh > thermal-properties > {Ending}"
    )]
    [TestCase(
        "phonon --mesh 4 4 4 -p",
        $"{ToCells} > find-stored-constants > read-forces > fit > dynamical-matrix > mesh > total-dos > {Ending}"
    )]
    [TestCase(
        "phonon --fc-calc traditional --cutoff-radius 4 --band auto",
        $"{ToCells} > find-stored-constants > read-forces > finite-differences > cutoff-radius > symmetrise > dynamical-matrix > bands > {Ending}"
    )]
    [TestCase(
        "phonon --readfc",
        $"{ToCells} > find-stored-constants > read-force-constants > symmetry-projector > dynamical-matrix > {Ending}"
    )]
    [TestCase("phonon --pypolymlp", $"{ToCells} > potential > save-summary > write-report")]
    [TestCase("vib displace a.xyz", "load-geometry > cartesian-displacements > write-frames")]
    [TestCase(
        "vib modes a.xyz --mode nmfd",
        "load-geometry > read-modes > refining-displacements > read-forces > normal-modes"
    )]
    [TestCase("phonon3 --mesh 2 2 2 --br --cancel", "")]
    [TestCase("qha -b e-v.dat", "static-equation-of-state > write-report")]
    public void Settings_ChooseThePath(string commandLine, string path)
    {
        using var bench = new Workbench();
        Assert.That(bench.Succeeds($"{commandLine} --explain").Output.Trim(), Is.EqualTo(path));
    }

    [TestCaseSource(nameof(Examples))]
    public void EveryComputingCommand_ExplainsItselfAndWritesNothing(string example)
    {
        using var bench = new Workbench();
        var result = bench.Succeeds($"{example.Split(" >")[0]} --explain");
        var workflow = AllWorkflows.List.Single(known => result.Errors.Contains($"the {known.Name} graph"));
        string[] path = result.Output.Trim().Split(" > ");

        Assert.That(workflow.Steps.Select(step => step.Name).Where(path.Contains), Is.EqualTo(path));
        Assert.That(result.Errors, Does.Not.Contain("warning"));
        Assert.That(Directory.GetFileSystemEntries(bench.Folder.Path), Is.Empty);
    }

    [Test]
    public void Path_FollowsWhatTheFolderHolds()
    {
        using var bench = PolarProject();
        Assert.That(bench.Succeeds("phonon --explain").Output, Does.Contain("read-forces > fit"));
        bench.Succeeds("phonon --sp --include-fc");
        Assert.That(
            bench.Succeeds("phonon phonopy_params.yaml --explain").Output,
            Does.Contain("read-force-constants > symmetry-projector")
        );
    }

    [Test]
    public void ExplainedPath_RunsAsAScenarioAndWritesTheSameFiles()
    {
        using var bench = PolarProject();
        const string Command = "phonon --mesh 4 4 4 -t --qpoints 0.1 0.2 0.3 --fc-calc traditional";
        string steps = bench.Succeeds($"{Command} --explain").Output.Trim().Replace(" >", ",");
        bench.Succeeds(Command);
        bench.Folder.Write(
            "scenario.yaml",
            $"version: 2\ngraph: phonon\nsteps: [{steps}]\nparameters: {{ mesh: [4, 4, 4], qpoints: [0.1, 0.2, 0.3] }}\n"
        );
        bench.Succeeds("plan run . -o planned");

        foreach (string file in (string[])["qpoints.yaml", "mesh.yaml", "thermal_properties.yaml"])
            Assert.That(
                File.ReadAllText(bench.Folder[$"planned/{file}"]),
                Is.EqualTo(File.ReadAllText(bench.Folder[file]))
            );
    }

    // An argument of these commands may be a settings file, and is opened to find that out.
    private static bool NeedsNoFile(string example) =>
        !example.StartsWith("phonon ", StringComparison.Ordinal)
        || example.StartsWith("phonon -", StringComparison.Ordinal);

    private static Workbench PolarProject()
    {
        var bench = new Workbench();
        bench.Succeeds("example polar");
        bench.Succeeds("init --qe -d --dim 2 2 2 --pa P -c unitcell.in");
        bench.Succeeds("init -f pw-001.out pw-002.out");
        return bench;
    }
}

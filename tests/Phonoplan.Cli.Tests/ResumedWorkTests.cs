using System.Text.RegularExpressions;

namespace Phonoplan.Cli.Tests;

/// <summary>Work that a stopped run or an earlier release left is taken up, if it is this run's.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ResumedWorkTests : IDisposable
{
    private const string Sscha = "phonon phono3py_params.yaml --pypolymlp --sscha 4 --rd 8 --include-fc",
        Scatter = "phonon3 phono3py_params.yaml --mesh 2 2 2 --ts 300 --sigma 1",
        LastFile = "phonopy_sscha_fc_4.yaml.xz";

    private readonly Workbench bench = new();

    public ResumedWorkTests() => CopySamples("version-1");

    public void Dispose() => bench.Dispose();

    [TestCase("--random-seed 5")]
    [TestCase("")]
    public void StoppedSscha_EndsAsAnUnbrokenRunDoes(string seed)
    {
        string said = StopAfterTwoIterations($"{Sscha} {seed}");
        var resumed = bench.Succeeds($"{Sscha} {seed}");
        string constants = Constants();
        Assert.That(resumed.Errors, Does.Contain("resuming").And.Not.Contain("computed again"));
        Assert.That(bench.Folder["phonon-checkpoint"], Does.Not.Exist);

        var unbroken = bench.Succeeds($"{Sscha} {Regex.Match(seed + said, @"--random-seed \d+").Value}");
        Assert.That(constants, Is.EqualTo(Constants()));
        Assert.That(resumed.Output, Is.EqualTo(unbroken.Output));
        Assert.That(Warnings(resumed.Errors), Is.EqualTo(Warnings(unbroken.Errors)));
    }

    [TestCase("--random-seed 6", "random seed")]
    [TestCase("--random-seed 5 --rd-temperature 200", "temperature")]
    [TestCase("--random-seed 5 --mass 30 30", "masses")]
    public void StoppedSscha_WithAChangedSetting_StartsAnew(string changed, string fact)
    {
        StopAfterTwoIterations($"{Sscha} --random-seed 5");
        Assert.That(bench.Succeeds($"{Sscha} {changed}").Errors, Does.Contain(fact).And.Not.Contain("resuming"));
        string constants = Constants();
        bench.Succeeds($"{Sscha} {changed}");
        Assert.That(constants, Is.EqualTo(Constants()));
    }

    [Test]
    public void ShardWithTheSignatureOfVersion1_IsStillChecked() =>
        Assert.That(
            bench.Refuses($"{Scatter} --br --read-gamma --v2"),
            Does.Contain("kappa-m222-g0-s1.hdf5").And.Contain("third-order constants")
        );

    [Test]
    public void CheckpointWithTheSignatureOfVersion1_IsResumed()
    {
        File.Move(
            bench.Folder["kappa-m222-g1-s1.hdf5"],
            bench.Folder.Write("phonon3-checkpoint/t300-kappa-m222-g1-s1.hdf5", ""),
            overwrite: true
        );
        var result = bench.Succeeds($"{Scatter} --br");
        Assert.That(result.Errors, Does.Contain("1 of 3 grid points"));
        Assert.That(result.Output, Does.Contain(" 70.377 "));
    }

    [TestCase($"{Scatter} --br --read-gamma --read-phonon", "(?s)their shards.* 70\\.377 ")]
    [TestCase(
        "phonon3 phono3py_params.yaml --mesh 3 3 3 --sigma 1 --lbte --read-collision all",
        "(?s)their shards.* 108\\.944 "
    )]
    [TestCase(Sscha, "--random-seed 5, which is kept.\\s.*resuming")]
    public void SamplesWithARecordOfOrigin_Open(string line, string pattern)
    {
        foreach (string shard in Directory.GetFiles(bench.Folder.Path, "kappa-*"))
            File.Delete(shard);
        CopySamples("version-2/scattering");
        var result = bench.Succeeds(line);
        Assert.That(result.Output + result.Errors, Does.Match(pattern).And.Not.Contain("another program"));
    }

    private static string[] Warnings(string errors) =>
        [.. errors.Split('\n').Where(line => line.Contains("warning", StringComparison.OrdinalIgnoreCase))];

    private void CopySamples(string folder)
    {
        string samples = Repository.PathOf($"tests/stored-formats/{folder}");
        foreach (string file in Directory.GetFiles(samples, "*", SearchOption.AllDirectories))
            File.Copy(file, bench.Folder.Write(Path.GetRelativePath(samples, file), ""), overwrite: true);
    }

    private string Constants() => bench.Folder.Read("phonopy.yaml").Split("\nforce_constants:")[1];

    /// <summary>
    /// A folder in a result's place stops the run at its end, and then later iterations are taken away.
    /// </summary>
    private string StopAfterTwoIterations(string line)
    {
        Directory.CreateDirectory(bench.Folder[LastFile]);
        var stopped = bench.Run(line);
        Assert.That(stopped.ExitCode, Is.EqualTo(2));
        Directory.Delete(bench.Folder[LastFile]);
        File.Delete(bench.Folder["phonon-checkpoint/sscha-3.hdf5"]);
        File.Delete(bench.Folder["phonon-checkpoint/sscha-4.hdf5"]);
        return stopped.Errors;
    }
}

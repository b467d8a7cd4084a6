namespace Phonoplan.Cli.Tests.Execution;

/// <summary>Results that an earlier release cached are found by this one, in whatever folder.</summary>
[Platform(Exclude = "Win")]
public class StoredCacheTests
{
    private static readonly string Sample = Repository.PathOf("tests/stored-formats/version-1/job-cache");

    [TestCase("systematic", 3)]
    [TestCase("random", 2)]
    public void ACacheOfTheFirstRelease_IsReused_WithNoJobRun(string scenario, int jobs)
    {
        using var bench = new Workbench();
        foreach (string file in Directory.GetFiles(Sample, "*", SearchOption.AllDirectories))
        {
            string copy = bench.Folder.Write(Path.GetRelativePath(Sample, file), "");
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
            if (!OperatingSystem.IsWindows() && copy.EndsWith(".sh", StringComparison.Ordinal))
                File.SetUnixFileMode(copy, File.GetUnixFileMode(copy) | UnixFileMode.UserExecute);
        }

        string said = bench.Succeeds($"plan run {scenario} --cache cache -o out").Output;
        Assert.That(said, Does.Contain($"0 jobs run, {jobs} found in the cache"));
        Assert.That(
            Numbers(bench.Folder["out/FORCE_SETS"]),
            Is.EqualTo(Numbers(bench.Folder[$"{scenario}/FORCE_SETS"]))
        );
    }

    private static string[] Numbers(string path) =>
        [.. File.ReadLines(path).Select(line => line.Trim()).Where(line => line is not ("" or ['#', ..]))];
}

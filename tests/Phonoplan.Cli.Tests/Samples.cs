using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests;

/// <summary>Work folders that hold the project's own Quantum ESPRESSO results.</summary>
internal static class Samples
{
    /// <summary>Polar AlAs, after init -d and init -f, with its BORN file.</summary>
    public static Workbench AlAs()
    {
        var bench = Copy("alas", "unitcell.in", "pw-001.out", "pw-002.out");
        bench.Succeeds("init --qe -d --dim 2 2 2 --pa P -c unitcell.in");
        bench.Succeeds("init -f pw-001.out pw-002.out");
        File.Copy(Repository.PathOf("scenarios/alas/BORN"), bench.Folder["BORN"]);
        return bench;
    }

    public static Workbench Copy(string scenario, params string[] names)
    {
        var bench = new Workbench();
        foreach (string name in names)
            File.Copy(Repository.PathOf($"scenarios/{scenario}/{name}"), bench.Folder[name]);
        return bench;
    }

    /// <summary>Every frequency in a band, mesh or q-point file, in order.</summary>
    public static double[] Frequencies(this Workbench bench, string name = "qpoints.yaml") =>
        [
            .. YamlFile
                .Read(bench.Folder[name])["phonon"]
                .Items.SelectMany(point => point["band"].Items)
                .Select(mode => mode["frequency"].Real),
        ];

    /// <summary>Runs a Python script in the folder and returns the numbers on the last line that it prints.</summary>
    public static double[] Python(this Workbench bench, string script, params string[] modules)
    {
        var result = Outside.Run(Outside.Python(modules), ["-c", script], bench.Folder.Path);
        Assert.That(result.ExitCode, Is.Zero, result.Errors);
        return new TextLine("python", 1, result.Output.TrimEnd().Split('\n')[^1]).Reals("a printed value");
    }
}

namespace Phonoplan.Cli.Tests.Origins;

/// <summary>Records of origin that users stored are still understood: they match their own data and no other.</summary>
internal sealed class StoredRecordTests
{
    [TestCase("phonon3 phono3py_params.yaml", "from fc3.hdf5")]
    [TestCase("phonon phono3py_params.yaml", "from FORCE_CONSTANTS")]
    public void ConstantsOfTheSameCalculation_AreReusedInSilence(string command, string reuse)
    {
        using var bench = Stored();
        var run = bench.Succeeds(command);
        Assert.That(run.Output, Does.Contain(reuse));
        Assert.That(run.Errors, Is.Empty);
    }

    [TestCase("phonon3 phono3py_params.yaml --fc-calc symfc", "solver of fc3 (default then, fit now)")]
    [TestCase("phonon phono3py_params.yaml --fc-spg-symmetry", "space-group average (off then, on now)")]
    [TestCase("phonon phonopy.yaml --no-fc-symmetry", "as it was stored")]
    public void AnotherSetting_IsNamed(string command, string difference)
    {
        using var bench = Stored();
        Assert.That(bench.Succeeds(command).Errors, Does.Contain(difference));
    }

    [TestCase("phonon3 phono3py_params.yaml --fc2", "fc2.hdf5")]
    [TestCase("phonon phono3py.yaml --noreadfc", "FORCE_SETS")]
    [TestCase("phonon phono3py_params.yaml --readfc", "FORCE_CONSTANTS")]
    public void AnotherElement_IsRefused(string command, string name)
    {
        using var bench = Stored();
        string cell = command.Split(' ')[1];
        bench.Folder.Write(cell, bench.Folder.Read(cell).Replace("symbol: Si", "symbol: Ge", StringComparison.Ordinal));
        Assert.That(bench.Refuses(command), Does.Match($"{name}: .*species"));
    }

    [Test]
    public void APotential_IsKeptToItsTrainingDataAndParameters()
    {
        const string Use = "phonon phono3py_params.yaml --pypolymlp";
        using var bench = Stored();
        Assert.That(bench.Succeeds(Use).Output, Does.Contain("from polymlp.yaml"));
        var other = bench.Succeeds($"{Use} --mlp-params \"cutoff=3, gtinv_maxl=2 2, gaussian_params2=2 3 2\"");
        Assert.That(other.Errors, Does.Contain("training parameters").And.Contain("trained anew"));

        string data = bench.Folder.Read("phono3py_params.yaml");
        bench.Folder.Write("phono3py_params.yaml", data.Replace("-34.", "-35.", StringComparison.Ordinal));
        Assert.That(bench.Refuses(Use), Does.Match("polymlp.yaml: .*training energies"));
    }

    private static Workbench Stored()
    {
        var bench = new Workbench();
        string forces = Repository.PathOf("tests/stored-formats/version-1/phono3py_params.yaml");
        foreach (string file in Directory.GetFiles(Repository.PathOf("tests/stored-formats/origin-1")).Append(forces))
            File.Copy(file, bench.Folder[Path.GetFileName(file)]);
        return bench;
    }
}

using System.Globalization;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests;

/// <summary>phonon3 from stored constants of Stillinger-Weber silicon on.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ConductivityTests : IDisposable
{
    private const string Mesh = "phonon3 --mesh 4 4 4",
        Common = $"{Mesh} --sigma 0.5 --ts 200 300",
        Result = "kappa-m444-s0.5.hdf5";

    private readonly Workbench bench = new();

    public ConductivityTests()
    {
        File.Copy(Repository.PathOf("scenarios/conductivity/POSCAR"), bench.Folder["POSCAR"]);
        bench.Succeeds("init3 -d --dim 3 3 3 --pa P --cutoff-pair 1 -c POSCAR");
        AtomicFile.Write(bench.Folder["fc2.hdf5"], stream =>
            ConstantsHdf5.Write(stream, AnharmonicCrystal.Silicon.Dynamics.Constants)
        );
        StoreCubic(1);
    }

    public void Dispose() => bench.Dispose();

    [Test]
    public void KappaFile_HasPhono3pysDatasets_AndItsModesAddUpToTheTensor()
    {
        bench.Succeeds($"{Common} --lbte --isotope --nu --full-pp --wigner --kaccum");
        using var file = new Hdf5Input(bench.Folder[Result]);
        Assert.That(
            file.Names,
            Is.SupersetOf(
                Workbench.Split(
                    "version mesh temperature frequency group_velocity gv_by_gv heat_capacity gamma gamma_isotope gamma_N gamma_U ave_pp qpoint weight "
                        + "grid_point sigma "
                        + "boundary_mfp kappa_unit_conversion kappa mode_kappa kappa_RTA mode_kappa_RTA f_vector kappa_inter kappa_intra_exact kappa_intra_RTA"
                )
            )
        );
        Assert.That(file.Shape("mode_kappa"), Is.EqualTo(new[] { 2, 8, 6, 6 }));
        Assert.That(file.Integers("grid_point"), Is.EqualTo(new[] { 0, 1, 2, 6, 7, 8, 12, 30 }));
        double particles = file.Reals("mode_kappa")[..288].Where((_, at) => at % 6 == 0).Sum() / 64;
        Assert.That(particles + file.Reals("kappa_inter")[0], Is.EqualTo(file.Reals("kappa")[0]).Within(1e-10).Percent);
        Assert.That(File.ReadAllLines(bench.Folder["kaccum-mfp-m444-s0.5.dat"]), Has.Length.GreaterThan(200));
    }

    [TestCase("--br")]
    [TestCase("--lbte")]
    public void ShardsComputedApart_MergeToTheWholeResult(string method)
    {
        double[] whole = Kappa($"{Common} {method}");
        bench.Succeeds($"{Common} {method} --write-gamma --gp 0 1 2 6");
        Assert.That(
            bench.Refuses($"{Common} {method} --read-gamma"),
            Does.Contain("-m444-g7-s0.5.hdf5").And.Contain("missing").And.Contain("--gp 7 8 12 30")
        );
        bench.Succeeds($"{Common} {method} --write-gamma --gp 7,8,12,30");
        Assert.That(Kappa($"{Common} {method} --read-gamma"), Is.EqualTo(whole));
        Assert.That(Kappa($"{Mesh} --sigma 0.5 --ts 300 {method} --read-gamma"), Is.EqualTo(whole[6..]));
    }

    [Test]
    public void Shards_GiveTheirTemperatures_WhenNoneIsAskedFor()
    {
        const string Merge = $"{Mesh} --sigma 0.5 --lbte --read-collision";
        double[] whole = Kappa($"{Common} --lbte --write-collision");
        Assert.That(Kappa($"{Merge} all"), Is.EqualTo(whole));
        Assert.That(Kappa($"{Merge} 1"), Is.EqualTo(whole[6..]));
        Assert.That(bench.Refuses($"{Merge} 2"), Does.Contain("2 temperature"));
        Assert.That(bench.Refuses($"{Merge} 0 --ts 300"), Does.Contain("other temperatures"));
    }

    [Test]
    public void ConstantStrength_ReplacesTheThirdOrder_AndTheLinewidthsAreInProportion()
    {
        double[] Widths(string strength)
        {
            bench.Succeeds($"{Common} --br --const-ave-pp {strength}");
            using var file = new Hdf5Input(bench.Folder[Result]);
            Assert.That(
                file.Reals("ave_pp")[^1],
                Is.EqualTo(double.Parse(strength, CultureInfo.InvariantCulture)).Within(1e-10).Percent
            );
            return file.Reals("gamma");
        }

        double[] weak = Widths("1e-10");
        StoreCubic(3);
        Assert.That(
            Widths("2e-10"),
            Is.EqualTo(weak.Select(width => 2 * width)).Within(1e-10).Percent.And.Some.Positive
        );
        Assert.That(bench.Refuses($"{Common} --br --read-gamma"), Does.Contain("third-order constants"));
    }

    [Test]
    public void StoredModes_AreAccepted_OnlyIfTheyAreThoseOfTheRun()
    {
        bench.Succeeds($"{Mesh} --write-phonon");
        Assert.That(Kappa($"{Common} --br --read-phonon"), Is.EqualTo(Kappa($"{Common} --br")));
        Assert.That(
            bench.Refuses($"{Common} --br --read-phonon --mass 30 30"),
            Does.Contain("phonon-m444.hdf5").And.Contain("frequencies")
        );
    }

    [Test]
    public void ForeignShards_AreRefusedByName()
    {
        const string Merge = $"{Common} --br --read-gamma",
            Shard = "kappa-m444-g7-s0.5.hdf5";
        void Refused(string cause, string line = Merge) =>
            Assert.That(bench.Refuses(line), Does.Contain(Shard).And.Contain(cause));
        bench.Succeeds($"{Common} --br --write-gamma");
        File.Delete(bench.Folder[Shard]);
        bench.Succeeds($"{Mesh} --sigma 0.5 --ts 300 --br --gp 7");
        Refused("200 K");
        bench.Succeeds($"{Common} --br --gp 7 --mass 30 30");
        Refused("masses");
        File.Copy(bench.Folder["kappa-m444-g8-s0.5.hdf5"], bench.Folder[Shard], overwrite: true);
        Refused("other grid points");
        File.WriteAllBytes(bench.Folder[Shard], File.ReadAllBytes(bench.Folder[Shard])[..900]);
        Refused("not a whole HDF5 file");
        StoreCubic(1.001);
        bench.Succeeds($"{Common} --br --gp 7");
        StoreCubic(1);
        Refused("third-order constants");
    }

    [Test]
    public void StoredLinewidths_TakeNewBoundariesAndIsotopes()
    {
        double[] direct = Kappa($"{Common} --br --isotope --bmfp 0.1");
        Assert.That(Kappa($"{Common} --br")[0], Is.GreaterThan(2 * direct[0]));
        Assert.That(Kappa($"{Common} --br --isotope --bmfp 0.1 --read-gamma"), Is.EqualTo(direct));
    }

    [Test]
    public void StoredLinewidths_NeedNoThirdOrder_NorNumbersForTheirPoints()
    {
        double[] direct = Kappa($"{Common} --br");
        File.Delete(bench.Folder["fc3.hdf5"]);
        Assert.That(bench.Succeeds($"{Common} --br --read-gamma").Errors, Does.Contain("no fc3.hdf5"));
        Assert.That(Stored(), Is.EqualTo(direct));

        var older = new Hdf5Output();
        using (var file = new Hdf5Input(bench.Folder[Result]))
            foreach (string name in Workbench.Split("mesh sigma temperature qpoint frequency gamma"))
                older.Add(name, file.Reals(name));
        AtomicFile.Write(bench.Folder[Result], older.Write);
        Assert.That(Kappa($"{Common} --br --read-gamma"), Is.EqualTo(direct));
    }

    [Test]
    public void RunThatDidNotFinish_IsResumed_UnlessItsInputsHaveChanged(
        [Values("--br", "--lbte")] string method,
        [Values] bool hasChanged
    )
    {
        double[] whole = Kappa($"{Common} {method}");
        string folder = bench.Folder["phonon3-checkpoint"];

        // A folder in the result's place stops the run after its sweep, and then it is as if only some points had been done.
        File.Delete(bench.Folder[Result]);
        Directory.CreateDirectory(bench.Folder[Result]);
        Assert.That(
            bench.Run($"{Common} {method} --checkpoint-after 0 {(hasChanged ? "--v2" : "")}").ExitCode,
            Is.EqualTo(2)
        );
        Directory.Delete(bench.Folder[Result]);
        foreach (string file in Directory.GetFiles(folder).Order().Take(3))
            File.Delete(file);

        Assert.That(
            bench.Succeeds($"{Common} {method}").Errors,
            Does.Contain(hasChanged ? "computed again" : "5 of 8 grid points")
        );
        Assert.That(Stored(), Is.EqualTo(whole));
        Assert.That(folder, Does.Not.Exist);
    }

    [TestCase("--wgp", "ir_grid_points.yaml grid_address-m444.hdf5")]
    [TestCase("--write-pp --gp 1", "pp-m444-g1.hdf5")]
    [TestCase("--jdos --ga 1 1 0 --freq-pitch 2", "jdos-m444-g6.dat")]
    [TestCase(
        "--ise --gp 0 --bi \"4 5, 6\" --num-freq-points 5 --scattering-event-class 2",
        "gammas-m444-g0-t0-b4b5-c2.dat gammas-m444-g0-t300-b6-c2.dat"
    )]
    [TestCase(
        "--rse --gp 1 --ts 50.5 --num-freq-points 5 --frequency-unit meV",
        "deltas-m444-g1-e0.05-t50.5-b1b2b3b4b5b6.dat deltas-m444-g1-e0.05.hdf5"
    )]
    [TestCase(
        "--spf --gp 1 --bi 6 --sigma 0.2 --thm --num-freq-points 5",
        "spectral-m444-g1-s0.2-t300-b6.dat spectral-m444-g1-b6.hdf5"
    )]
    [TestCase("--gruneisen --band 0 0 0 0.5 0 0 --band-points 3", "gruneisen.hdf5 gruneisen.yaml")]
    [TestCase(
        "--br --sigma 0.5 --sigma-cutoff 4 --ts 100 300 --isotope --plot-format svg --report",
        "kappa-m444-s0.5-sd4.svg lifetime-m444-s0.5-sd4.svg report.html"
    )]
    public void EachMode_WritesTheFilesOfItsName(string flags, string files)
    {
        Assert.That(bench.Succeeds($"{Mesh} {flags}").Errors, Does.Not.Contain("no effect"));
        Assert.That(Workbench.Split(files).Select(name => bench.Folder[name]), Has.All.Exist);
    }

    [TestCase("phonon3 --br", "--mesh")]
    [TestCase("phonon3 --br --mesh 900 900 900", "GB")]
    [TestCase($"{Mesh} --br --lbte", "--lbte")]
    [TestCase($"{Mesh} --ise", "--gp")]
    [TestCase($"{Mesh} --ise --gp 999", "999")]
    [TestCase($"{Mesh} --ise --gp 1 --bi 7", "band 7")]
    [TestCase($"{Mesh} --br --bi 1", "--bi")]
    [TestCase($"{Mesh} --br --mv 1e-4", "2 atoms")]
    [TestCase($"{Mesh} --br --ts -5", "--ts")]
    [TestCase($"{Mesh} --read-gamma", "--br")]
    [TestCase($"{Mesh} --lbte --pinv-cutoff 1e-4", "--pinv-cutoff is not supported")]
    [TestCase($"{Mesh} --br --sym-fc3q --v2", "--sym-fc3q is not supported")]
    [TestCase("phonon3 --gruneisen", "--qpoints")]
    [TestCase("phonon3 -d", "init3")]
    public void WhatCannotBeDone_IsRefused(string line, string message) =>
        Assert.That(bench.Refuses(line), Does.Contain(message));

    [TestCase("--mesh 4 4 3 --ts 300", "breaks the crystal's symmetry")]
    [TestCase("--mesh 5 5 5 --ts 3", "default boundary")]
    public void DoubtfulResults_ComeWithAWarning(string flags, string warning) =>
        Assert.That(bench.Succeeds($"phonon3 --br {flags}").Errors, Does.Contain(warning));

    [Test]
    public void WarmUp_RunsToItsEnd_AndReachesTheKernels([Values] bool isFull) =>
        Assert.That(
            Task.Run(() => Plans.Steps.ScatteringWarmUp.Run(isFull))
                .Result.Carriers.SelectMany(point => point.Linewidths.Total),
            Has.Some.Positive
        );

    private void StoreCubic(double factor)
    {
        var cubic = AnharmonicCrystal.Silicon.Cubic;
        AtomicFile.Write(bench.Folder["fc3.hdf5"], stream =>
            ConstantsHdf5.Write(
                stream,
                CubicConstants.FromCompact(cubic.Cells, [.. cubic.Compact.ToArray().Select(value => factor * value)])
            )
        );
    }

    private double[] Kappa(string line)
    {
        bench.Succeeds(line);
        return Stored();
    }

    private double[] Stored()
    {
        using var file = new Hdf5Input(bench.Folder[Result]);
        return file.Reals("kappa");
    }
}

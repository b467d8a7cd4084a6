using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Execution;

/// <summary>phonon3 gives the same conductivity in jobs as in one process.</summary>
[Platform(Exclude = "Win")]
public class ShardTests
{
    [TestCase(
        "local",
        "--lbte --mesh 4 4 4 --sigma 0.5 --sigma-cutoff 4 --ts 200 300 --mass 28.12345678 30 --v2 --freq-scale 1.1",
        "kappa-m444-s0.5-sd4.hdf5"
    )]
    [TestCase(
        "slurm",
        "--br --mesh 5 5 5 --ts 300 --isotope --nomeshsym --full-pp",
        "kappa-m555.hdf5",
        Category = "Slurm"
    )]
    public void Shards_GiveTheConductivityOfOneProcess(string executor, string flags, string result)
    {
        if (executor == "slurm")
            Driver.RequireSlurm();
        using var bench = Samples.Copy("conductivity", "POSCAR");
        bench.Succeeds("init3 -d --dim 3 3 3 --pa P --cutoff-pair 1 -c POSCAR");
        AtomicFile.Write(bench.Folder["fc2.hdf5"], stream =>
            ConstantsHdf5.Write(stream, AnharmonicCrystal.Silicon.Dynamics.Constants)
        );
        AtomicFile.Write(bench.Folder["fc3.hdf5"], stream =>
            ConstantsHdf5.Write(stream, AnharmonicCrystal.Silicon.Cubic)
        );
        double[] TakeKappa()
        {
            double[] kappa;
            using (var file = new Hdf5Input(bench.Folder[result]))
                kappa = file.Reals("kappa");
            File.Delete(bench.Folder[result]);
            return kappa;
        }

        bench.Succeeds($"phonon3 {flags}");
        double[] whole = TakeKappa();
        string inJobs = $"phonon3 {flags} --executor {executor} --shards 2 --jobs 2";
        Assert.That(Driver.Run(bench.Folder.Path, inJobs), Does.Contain("2 jobs run").And.Not.Contain("no effect"));
        Assert.That(TakeKappa(), Is.EqualTo(whole).Within(1e-9 * whole.Max())); // The cell passes through a file with fifteen decimals.
        Assert.That(Driver.Run(bench.Folder.Path, inJobs), Does.Contain("2 found in the cache"));
    }
}

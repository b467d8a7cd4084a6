using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Cli.Tests;

/// <summary>Stillinger-Weber silicon at six volumes, each in a folder named for its percentage.</summary>
public sealed class VolumeTests : IDisposable
{
    private const string Thermal =
        "100/thermal_properties.yaml 101/thermal_properties.yaml 102/thermal_properties.yaml 103/thermal_properties.yaml "
        + "98/thermal_properties.yaml 99/thermal_properties.yaml";

    private readonly Workbench bench = new();

    [OneTimeSetUp]
    public void MakeVolumes()
    {
        IForceModel model = StillingerWeber.Silicon;
        var (energies, doubled) = (new List<string>(), new List<string>());
        foreach (int percent in new[] { 98, 99, 100, 101, 102, 103 })
        {
            var cells = new CellSet(
                Structures.PrimitiveSilicon(5.43095 * Math.Cbrt(percent / 100.0)),
                IntMat3.Diagonal(3, 3, 3),
                Mat3.Identity
            );
            var forces = model.Evaluate(
                cells.Supercell,
                SystematicDisplacements.Generate(cells, CrystalSymmetry.OfSupercell(cells))
            );
            AtomicFile.Write(
                bench.Folder[$"{percent}/phonopy_params.yaml"],
                new PhonopyDocument(cells) { Displacements = forces }.Write
            );
            bench.Succeeds($"phonon {percent}/phonopy_params.yaml --mesh 7 7 7 -t --tmax 500");
            File.Move(bench.Folder["thermal_properties.yaml"], bench.Folder[$"{percent}/thermal_properties.yaml"]);
            var (volume, energy) = (
                cells.Primitive.Lattice.Volume,
                model.Evaluate(cells.Supercell).Energy / cells.CellCount
            );
            energies.Add(FormattableString.Invariant($"{volume} {energy}"));
            doubled.Add(FormattableString.Invariant($"{4 * volume} {4 * energy}"));
        }

        File.WriteAllLines(bench.Folder["e-v.dat"], energies);
        File.WriteAllLines(bench.Folder["cubic.dat"], doubled);
        bench.Folder.Write("sheet.csv", $"V (Å³),E (eV)\r\n{string.Join("\r\n", energies).Replace(' ', ',')}\r\n");
    }

    [Test]
    public void ThermalExpansion_GivesTheMeanOfTheModeParameters()
    {
        bench.Succeeds("gruneisen 100 101 99 --mesh 7 7 7 --band auto -p");
        bench.Succeeds($"qha e-v.dat {Thermal} --tmax 400 --report"); // The files are not in the order of the volumes.

        // γ = βBV/C_V holds at the expanded volume, and the mean is taken 0.7% below it.
        Assert.That(
            At("gruneisen-temperature.dat", 300),
            Is.EqualTo(At("gruneisen_average.dat", 300)).Within(5).Percent
        );
        Assert.That(
            At("Cp-temperature.dat", 300),
            Is.EqualTo(At("Cp-temperature_polyfit.dat", 300)).Within(0.1).Percent
        );
        Assert.That(
            new[] { "gruneisen_band.png", "gruneisen_mesh.png", "report.html" }.Select(name =>
                File.Exists(bench.Folder[name])
            ),
            Is.All.True
        );
        bench.Succeeds("plot gruneisen_band.yaml gruneisen_mesh.yaml");
    }

    [Test]
    [Category("Python")]
    public void EveryTable_IsThatOfPhonopy([Values("vinet", "murnaghan")] string eos)
    {
        bench.Succeeds($"qha e-v.dat {Thermal} --tmax 400 --eos {eos} --pressure 0.3");
        double[] differences = bench.Python(
            $$"""
            import glob, os, numpy, tempfile, yaml, phonopy
            here = os.getcwd()
            rows = [yaml.safe_load(open(f'{percent}/thermal_properties.yaml'))['thermal_properties'] for percent in range(98, 104)]
            column = lambda key: numpy.array([[row[key] for row in table] for table in rows]).T
            volumes, energies = numpy.loadtxt('e-v.dat').T
            qha = phonopy.PhonopyQHA(volumes, energies + 0.3 * volumes / 160.217733, column('temperature')[:, 0], column('free_energy'),
                                     column('heat_capacity'), column('entropy'), eos='{{eos}}', t_max=400)
            with tempfile.TemporaryDirectory() as theirs:
                os.chdir(theirs)
                for table in ('helmholtz_volume volume_temperature thermal_expansion gibbs_temperature bulk_modulus_temperature '
                              'heat_capacity_P_numerical heat_capacity_P_polyfit gruneisen_temperature').split():
                    getattr(qha, 'write_' + table)()
                # Below 40 K, γ is a ratio of two tiny numbers, and phonopy's fits are too coarse for it.
                values = lambda path: numpy.loadtxt(path)[4 * ('gruneisen' in path):, 1]
                pairs = [(values(name), values(os.path.join(here, name))) for name in glob.glob('*.dat')]
            print(*(abs(a - b).max() / abs(a).max() for a, b in pairs))
            """,
            "phonopy",
            "scipy"
        );
        Assert.That(differences, Has.Length.EqualTo(11).And.All.LessThan(1e-3)); // phonopy's fits stop at 1e-8, which differences magnify.
    }

    [Test]
    public void Spreadsheet_GivesTheSameBulkModulus() =>
        // The model's (C₁₁ + 2C₁₂)/3.
        Assert.That(
            bench.Succeeds("qha -b sheet.csv").Output,
            Is.EqualTo(bench.Succeeds("qha -b e-v.dat").Output).And.Contain("Bulk modulus: 101.4")
        );

    [Test]
    public void ElectronicFreeEnergies_GiveEveryTableToo()
    {
        string energies = string.Join(' ', File.ReadLines(bench.Folder["e-v.dat"]).Select(line => line.Split(' ')[1]));
        bench.Folder.Write("fe-v.dat", $"0 {energies}\n10 {energies}\n20 {energies}\n");
        string[] tables =
        [
            bench.Folder["helmholtz-volume_fitted.dat"],
            bench.Folder["entropy-volume.dat"],
            bench.Folder["Cp-temperature_polyfit.dat"],
        ];
        Array.ForEach(tables, File.Delete);
        bench.Succeeds($"qha e-v.dat {Thermal} --efe fe-v.dat");
        Assert.That(tables.Select(File.Exists), Is.All.True);
    }

    [Test]
    public void MinimumOutsideTheVolumes_IsWarnedOf() =>
        Assert.That(
            bench.Succeeds($"qha e-v.dat {Thermal} --pressure 4").Errors,
            Does.Contain("leaves the sampled volumes")
        );

    [TestCase($"qha cubic.dat {Thermal}", "cubic.dat: .*different cells .*ratio is 4")]
    [TestCase("qha e-v.dat 100/thermal_properties.yaml", "6 volumes, but 1")]
    [TestCase("gruneisen 101 100 99 --mesh 2 2 2", "not between")]
    [TestCase("gruneisen 100 101 99 --band auto --q-cutoff=0.1", "--q-cutoff is not supported")]
    [TestCase("gruneisen 100 101 --mesh 2 2 2", "three folders")]
    public void InputsThatDoNotBelongTogether_AreRefused(string commandLine, string pattern) =>
        Assert.That(bench.Refuses(commandLine), Does.Match(pattern));

    public void Dispose() => bench.Dispose();

    private double At(string table, double temperature) =>
        TextSource
            .ReadAll(bench.Folder[table])
            .Where(line => !line.StartsWith("#"))
            .Select(line => line.Reals("a row"))
            .Single(row => row[0] == temperature)[1];
}

using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;
using Phonoplan.Volume;
using static System.FormattableString;

namespace Phonoplan.Cli.Tests;

/// <summary>Each command tells of implausible input, writes only finite numbers, and is quiet otherwise.</summary>
public class SelfCheckTests
{
    private const string Kappa = "phonon3 phono3py_params.yaml --mesh 3 3 3 --br --ts 300 --sigma 0.5";

    [TestCase("init -d --dim 2 2 2 -c POSCAR", "Cartesian", "0.433 Å apart")]
    [TestCase("init3 -d --dim 1 1 1 -c POSCAR", "Cartesian", "0.433 Å apart")]
    [TestCase("init -d --dim 2 2 2 -c POSCAR --amplitude 1", "Direct", "too large")]
    [TestCase("init --rd 2 --dim 2 2 2 -c POSCAR --amax 5", "Direct", "into each other")]
    [TestCase("init3 -d --dim 1 1 1 -c POSCAR --amplitude 2e-4", "Direct", "so small")]
    public void ImplausibleSupercells_BringAWarning(string command, string coordinates, string warning)
    {
        using var bench = Structure(coordinates);
        Assert.That(bench.Succeeds(command).Errors, Does.Contain(warning));
    }

    [Test]
    public void AMolecule_IsCheckedLikeACrystal()
    {
        using var bench = new Workbench();
        bench.Folder.Write("h2.xyz", "2\n\nH 0 0 0\nH 0.74 0 0\n");
        bench.Folder.Write("n2.xyz", "2\n\nN 0 0 0\nN 0.58 0 0\n");
        Assert.That(bench.Succeeds("vib displace h2.xyz").Errors, Is.Empty);
        Assert.That(bench.Succeeds("vib displace h2.xyz --deltax 2").Errors, Does.Contain("too large"));
        Assert.That(bench.Succeeds("vib displace n2.xyz").Errors, Does.Contain("0.58 Å apart"));
    }

    [TestCase("init -d --dim 2 2 2 -c POSCAR --amplitude 1e-20", "rounding")]
    [TestCase("forces POSCAR --model lennard-jones --model-parameters 1 1e30 5", "finite")]
    public void AbsurdParameters_AreRefused(string command, string cause)
    {
        using var bench = Structure("Direct");
        Assert.That(bench.Refuses(command), Does.Contain(cause));
    }

    [TestCase("phonon phonopy_params.yaml --qpoints 0.1 0 0 --gv --factor 1e308", "qpoints.yaml: ")]
    [TestCase("phonon phonopy_params.yaml --qpoints 0.1 0 0 --gv --factor 1e308 --hdf5", "qpoints.hdf5: ")]
    [TestCase("phonon phonopy_params.yaml --mesh 2 2 2 --nowritemesh --moment --factor 1e200", "moments")]
    [TestCase(Kappa + " --freq-scale 1e200", "")]
    public void AnOverflow_WritesNothing(string command, string file)
    {
        using var bench = Forces(1);
        Assert.That(bench.Refuses(command), Does.Contain(file).And.Contain("not a finite number"));
    }

    [TestCase("phonon phonopy_params.yaml --qpoints 0.5 0 0.5")]
    [TestCase("phonon3 phono3py_params.yaml")]
    [TestCase("vib supercell phonopy_params.yaml")]
    public void ForcesOfAnotherSignOrUnit_BringAWarning(string command)
    {
        using var right = Forces(1);
        using var gradients = Forces(-1);
        using var millivolts = Forces(1000);
        Assert.That(right.Succeeds(command).Errors, Does.Not.Contain("sign").And.Not.Contain("units"));
        Assert.That(gradients.Succeeds(command).Errors, Does.Contain("Check their sign"));
        Assert.That(millivolts.Succeeds(command).Errors, Does.Contain("units"));
    }

    [TestCase("phonon phonopy_params.yaml --cutoff-radius")]
    [TestCase("phonon3 phono3py_params.yaml --cutoff-fc3")]
    public void ACutoffInsideTheBond_BringsAWarning(string command)
    {
        using var bench = Forces(1);
        Assert.That(bench.Succeeds($"{command} 6").Errors, Does.Not.Contain("warning"));
        Assert.That(bench.Succeeds($"{command} 2").Errors, Does.Contain("the cutoff changed"));
    }

    [Test]
    public void AMistypedEnergy_IsNamedByItsRow()
    {
        using var bench = new Workbench();
        var state = new EquationOfState(EosForm.Vinet, -43, 90, 4.3, 163);
        string Row(int row) => Invariant($"{140 + 5 * row} {state.EnergyAt(140 + 5 * row) + (row == 4 ? 0.1 : 0)}");
        File.WriteAllLines(bench.Folder["e-v.dat"], Enumerable.Range(1, 9).Select(Row));
        Assert.That(bench.Succeeds("qha -b e-v.dat").Errors, Does.Contain("row 4 of e-v.dat, at 160 Å³"));
    }

    [Test]
    public void ABadFreeEnergy_IsNamedByItsFile()
    {
        using var bench = new Workbench();
        var state = new EquationOfState(EosForm.Vinet, -43, 90, 4.3, 163);
        int[] volumes = [145, 150, 155, 160, 165, 170, 175];
        int[] temperatures = [0, 100, 200];
        File.WriteAllLines(bench.Folder["e-v.dat"], volumes.Select(v => Invariant($"{v} {state.EnergyAt(v)}")));
        foreach (int volume in volumes)
        {
            int error = volume == 155 ? 5 : 0;
            var points = temperatures.Select(kelvin =>
                $"- {{temperature: {kelvin}, free_energy: {40 + error}, entropy: 1, heat_capacity: 1, energy: 40}}\n"
            );
            bench.Folder.Write($"{volume}.yaml", $"volume: {volume}\nthermal_properties:\n{string.Concat(points)}");
        }

        var mistyped = volumes.Select(v => Invariant($"{state.EnergyAt(v) + (v == 170 ? 0.1 : 0)}"));
        string Line(int kelvin) => $"{kelvin} {string.Join(' ', mistyped)}";
        File.WriteAllLines(bench.Folder["fe-v.dat"], temperatures.Select(Line));
        string files = string.Join(' ', volumes.Select(volume => $"{volume}.yaml"));
        Assert.That(
            bench.Succeeds($"qha e-v.dat {files} --efe fe-v.dat").Errors,
            Does.Contain("155.yaml, at 155 Å³").And.Contain("volume 6 in fe-v.dat, at 170 Å³")
        );
    }

    private static Workbench Structure(string coordinates)
    {
        var bench = new Workbench();
        bench.Folder.Write(
            "POSCAR",
            $"Si\n1\n0 2.7 2.7\n2.7 0 2.7\n2.7 2.7 0\nSi\n2\n{coordinates}\n0 0 0\n.25 .25 .25\n"
        );
        return bench;
    }

    // Stillinger-Weber silicon, with every force multiplied by a factor.
    private static Workbench Forces(double factor)
    {
        var cells = new CellSet(Structures.PrimitiveSilicon(5.43095), IntMat3.Diagonal(2, 2, 2), Mat3.Identity);
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        IForceModel model = StillingerWeber.Silicon;
        PhonopyDocument Document(DisplacementSet set)
        {
            var scaled = model
                .Evaluate(cells.Supercell, set)
                .Cells.Select(cell => cell with { Forces = [.. cell.Forces.Select(force => factor * force)] });
            return new(cells) { Displacements = set with { Cells = [.. scaled] } };
        }

        var bench = new Workbench();
        var harmonic = Document(SystematicDisplacements.Generate(cells, symmetry));
        var cubic = new Phono3pyDocument(Document(PairDisplacements.Generate(cells, symmetry, new(0.01))));
        AtomicFile.Write(bench.Folder["phonopy_params.yaml"], harmonic.Write);
        AtomicFile.Write(bench.Folder["phono3py_params.yaml"], cubic.Write);
        return bench;
    }
}

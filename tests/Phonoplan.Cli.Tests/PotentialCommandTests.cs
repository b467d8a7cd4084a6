using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Cli.Tests;

/// <summary>Stillinger-Weber silicon in a 16-atom supercell stands in for the calculator.</summary>
public sealed class PotentialCommandTests
{
    private const string Model = "cutoff=3.5, gtinv_maxl=3 2, gaussian_params2=1.5 3.5 3",
        Small = $"--mlp-params \"{Model}\"";

    private static readonly CellSet Cells = new(
        Structures.PrimitiveSilicon(),
        IntMat3.Diagonal(2, 2, 2),
        Mat3.Identity
    );
    private static readonly DisplacementSet Dataset = WithForces(
        RandomDisplacements.Generate(Cells.Supercell.Count, new(20, 1, 0.02, MaxDistance: 0.2))
    );

    [Test]
    public void Training_SavesAPotentialThatTheNextRunReuses()
    {
        using var bench = Prepare(Dataset);
        var first = bench.Succeeds($"phonon phonopy_params.yaml --pypolymlp {Small}");
        Assert.That(first.Output, Does.Contain("on 18 supercells, and testing it on 2").And.Contain("RMS errors"));
        Assert.That(bench.Folder["polymlp_parity.png"], Does.Exist);

        var second = bench.Succeeds("phonon phonopy.yaml --pypolymlp --rd 3 --random-seed 1");
        Assert.That(second.Output, Does.Contain("from polymlp.yaml").And.Not.Contain("Training"));
        Assert.That(second.Errors, Does.Not.Contain("training range"));
        var learnt = PhonopyFile.Read(bench.Folder["phonopy_mlp_eval_dataset.yaml"]).Displacements!;
        Assert.That(
            learnt.Cells[3].Moves.Select(move => -move.Vector),
            Is.EqualTo(learnt.Cells[0].Moves.Select(move => move.Vector))
        );
        // The forces are about 0.2 eV/Å.
        Assert.That(
            learnt
                .Cells.SelectMany(c => c.Forces)
                .Zip(WithForces(learnt).Cells.SelectMany(c => c.Forces), (a, b) => (a - b).MaxAbs)
                .Max(),
            Is.LessThan(2e-3)
        );

        Assert.That(
            bench.Succeeds("phonon phonopy.yaml --pypolymlp --rd 3 --amplitude 0.45 --random-seed 1").Errors,
            Does.Contain("6 of 6 structures lie outside the training range")
        );
        Assert.That(
            bench.Succeeds("phonon3 phonopy.yaml --pypolymlp --mlp-params cutoff=4").Errors,
            Does.Contain("--mlp-params has no effect")
        );
    }

    [Test]
    public void Sscha_SoftensSiliconAndSavesEachIteration()
    {
        using var bench = Prepare(Dataset);
        bench.Succeeds(
            $"phonon phonopy_params.yaml --pypolymlp {Small} --sscha 2 --rd 60 --rd-temperature 100 --random-seed 1 --include-fc"
        );
        var (saved, final) = (
            PhonopyFile.Read(bench.Folder["phonopy_sscha_fc_2.yaml.xz"]),
            PhonopyFile.Read(bench.Folder["phonopy.yaml"])
        );
        Assert.That(
            saved.ForceConstantsFor(Cells)!.Compact.ToArray(),
            Is.EqualTo(final.ForceConstantsFor(Cells)!.Compact.ToArray())
        );
        var symmetry = CrystalSymmetry.OfSupercell(Cells);
        var harmonic = FiniteDifferences.Harmonic(
            Cells,
            symmetry,
            WithForces(SystematicDisplacements.Generate(Cells, symmetry))
        );
        Assert.That(saved.ForceConstantsFor(Cells)![0, 0].Trace / harmonic[0, 0].Trace, Is.InRange(0.97, 0.9995));
    }

    [Test]
    public void Convergence_EndsAtTheConductivityOfPhonon3()
    {
        using var bench = Prepare(Dataset);
        const string Conditions = "--mesh 4 4 4 --sigma 0.5 --ts 300";
        bench.Succeeds($"convergence phonopy_params.yaml --sizes 6 18 {Small} {Conditions}");
        var sets = YamlFile.Read(bench.Folder["convergence.yaml"])["training_sets"].Items;
        Assert.That(sets.Select(set => set["supercells"].Integer), Is.EqualTo(new[] { 6, 18 }));
        Assert.That(Directory.GetFiles(bench.Folder.Path), Has.Length.EqualTo(2));

        string row = bench
            .Succeeds($"phonon3 phonopy_params.yaml --pypolymlp {Small} -d --br {Conditions}")
            .Output.Split('\n')
            .Single(line => line.Contains(" 300.0 ", StringComparison.Ordinal));
        double kappa = double.Parse(
            row.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1],
            System.Globalization.CultureInfo.InvariantCulture
        );
        Assert.That(sets[1]["conductivity"].Items[0]["kappa"].Reals()[0], Is.EqualTo(kappa).Within(0.01).Percent); // Only the order of the sums differs.
    }

    [Test]
    public void Relaxation_MakesTheBondsOfHexagonalSiliconEqual()
    {
        var shifted = Structures.Wurtzite(a: 5.43095 / Math.Sqrt(2), c: 5.43095 * 2 / Math.Sqrt(3), u: 0.385);
        var cells = new CellSet(
            new(shifted.Lattice, shifted.Atoms.Select(atom => new Atom(Element.Of("Si"), atom.Position))),
            IntMat3.Diagonal(2, 2, 1),
            Mat3.Identity
        );
        using var bench = Prepare(((IForceModel)StillingerWeber.Silicon).Evaluate(cells.Supercell, Dataset), cells);
        Assert.That(
            bench.Succeeds($"phonon phonopy_params.yaml --pypolymlp {Small} --relax-atomic-positions").Errors,
            Does.Contain("only phonon3 goes on")
        );
        bench.Succeeds("phonon3 phonopy_params.yaml --pypolymlp --relax-atomic-positions -d --dim-fc2 2 2 2");
        var atoms = PhonopyFile.Read(bench.Folder["phono3py.yaml"]).UnitCell.Atoms;
        Assert.That(atoms[2].Position.Z - atoms[0].Position.Z, Is.EqualTo(0.375).Within(2e-4)); // Force errors of 0.01 eV/Å on springs of 18 eV/Å².
    }

    [TestCase("--pypolymlp --mlp-params \"ntrain=10, cutof=5\"", "has no parameter 'cutof'")]
    [TestCase("--pypolymlp --mlp-params \"ntrain=10 ntest=2\"", "not one KEY=VALUE")]
    [TestCase("--pypolymlp --mlp-params \"gtinv_maxl=4,4\"", "not one KEY=VALUE")]
    [TestCase("--pypolymlp --mlp-params gtinv_order=4", "gtinv_order 4 is not supported")]
    [TestCase("--pypolymlp --mlp-params model_type=7", "model_type 7 is not known")]
    [TestCase("--pypolymlp --mlp-params \"atom_energies=Ge -1\"", "no value for Si")]
    [TestCase("--pypolymlp --mlp-params \"ntrain=19, ntest=5\"", "too few supercells: the dataset has 20")]
    [TestCase("--pypolymlp -d --sp", "would replace the calculator's forces")]
    [TestCase("--sscha 3", "add --pypolymlp")]
    [TestCase("--relax-atomic-positions", "add --pypolymlp")]
    public void BadSettings_AreRefused(string flags, string message)
    {
        using var bench = Prepare(Dataset);
        Assert.That(bench.Refuses($"phonon phonopy_params.yaml {flags}"), Does.Contain(message));
    }

    [Test]
    public void DatasetWithoutEnergies_IsRefused([Values("phonon", "phonon3")] string command)
    {
        using var bench = Prepare(
            Dataset with
            {
                Cells = [.. Dataset.Cells.Select(cell => cell with { Energy = null })],
            }
        );
        Assert.That(
            bench.Refuses($"{command} phonopy_params.yaml --pypolymlp"),
            Does.Contain("phonopy_params.yaml: the dataset lacks the supercell energies")
        );
    }

    [TestCase("phonon", "--writefc --writefc-format hdf5", "force_constants.hdf5", "force_constants")]
    [TestCase("phonon3", "", "fc3.hdf5", "fc3")]
    public void ConstantsOfAPotential_YieldToTheForcesOfAPlainRun(string verb, string writes, string name, string key)
    {
        string plain = $"{verb} phonopy_params.yaml {writes}";
        double[] Stored(Workbench bench)
        {
            using var file = new Hdf5Input(bench.Folder[name]);
            return file.Reals(key);
        }

        using var clean = Prepare(Dataset);
        clean.Succeeds(plain);
        using var used = Prepare(Dataset);
        used.Succeeds($"{plain} --pypolymlp {Small} -d");
        Assert.That(Stored(used), Is.Not.EqualTo(Stored(clean)).Within(1e-3));
        Assert.That(used.Succeeds(plain).Errors, Does.Contain("(a potential then, forces now)"));
        Assert.That(Stored(used), Is.EqualTo(Stored(clean)));
    }

    [Test]
    public void PotentialForOtherElements_IsRefused()
    {
        using var bench = Prepare(Dataset);
        bench.Succeeds($"phonon3 phonopy_params.yaml --pypolymlp {Small}");
        bench.Folder.Write(
            "polymlp.yaml",
            bench.Folder.Read("polymlp.yaml").Replace("\"Si\"", "Ge", StringComparison.Ordinal)
        );
        Assert.That(
            bench.Refuses("phonon3 phono3py.yaml --pypolymlp -d"),
            Does.Contain("polymlp.yaml: the potential is for the elements Ge, but the crystal contains Si")
        );
    }

    private static DisplacementSet WithForces(DisplacementSet set) =>
        ((IForceModel)StillingerWeber.Silicon).Evaluate(Cells.Supercell, set);

    private static Workbench Prepare(DisplacementSet dataset, CellSet? cells = null)
    {
        var bench = new Workbench();
        using var file = File.Create(bench.Folder["phonopy_params.yaml"]);
        new PhonopyDocument(cells ?? Cells) { Displacements = dataset }.Write(file);
        return bench;
    }
}

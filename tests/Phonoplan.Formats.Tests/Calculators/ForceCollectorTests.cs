using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;
using static Phonoplan.Formats.Tests.Calculators.SampleRun;

namespace Phonoplan.Formats.Tests.Calculators;

public class ForceCollectorTests
{
    // The product's Hartree and CODATA 2018 differ by 4e-7, and a struct file keeps six decimals of the lattice.
    private const double ForceTolerance = 1e-5;

    [Test]
    public void WrittenSupercells_GiveTheForcesOfTheStructure_InEitherHandedness(
        [ValueSource(typeof(SampleRun), nameof(SampleRun.Formats))] string format,
        [Values] bool isLeftHanded
    )
    {
        using var run = new SampleRun(format, isLeftHanded ? LeftHanded : Cell);
        var cells = run.Collector.Collect(Displacements, run.OutputFiles()).Dataset.Cells;
        for (int i = 0; i < 2; i++)
            Assert.That(
                Difference(cells[i].Forces, Model.Evaluate(run.Displaced(i)).Forces),
                Is.LessThan(ForceTolerance)
            );
        Assert.That(
            cells[0].Energy,
            format is "siesta" or "fleur" or "lammps" ? Is.Null : Is.EqualTo(SampleOutputs.Energy).Within(1e-5)
        );
    }

    [TestCaseSource(typeof(SampleRun), nameof(WithPositions))]
    public void SwappedOutputs_AreRefusedByName(string format)
    {
        using var run = new SampleRun(format);
        string[] files = run.OutputFiles();
        Assert.That(
            Refusal(() => run.Collector.Collect(Displacements, [files[1], files[0]])),
            Does.Contain("out-2").And.Contain("those of displacement 2")
        );
    }

    [Test]
    public void SwappedOutputsWithoutPositions_GiveAWarning([Values("siesta", "fleur", "dftbp")] string format)
    {
        using var run = new SampleRun(format);
        var (files, perfect) = (run.OutputFiles(), run.Folder.Write("perfect", run.Output(Cell)));
        Assert.That(run.Collector.Collect(Displacements, files, perfect).Warnings, Is.Empty);
        Assert.That(
            run.Collector.Collect(Displacements, [files[1], files[0]], perfect).Warnings,
            Has.Some.Contains("out-2")
        );
    }

    [TestCaseSource(typeof(SampleRun), nameof(WithPositions))]
    public void OutputOfAnotherStructure_IsRefused(string format)
    {
        using var run = new SampleRun(format);
        var wanted = run.Displaced(0);
        Crystal[] others =
        [
            wanted.Displace([default, new(0.001, 0, 0), default, default]),
            new(new(1.001 * wanted.Lattice.Vectors), wanted.Atoms),
            new(wanted.Lattice, wanted.Atoms.Add(new(Element.Of("O"), new(0.6, 0.8, 0.9)))),
            .. format == "lammps"
                ? []
                : new Crystal[]
                {
                    new(wanted.Lattice, wanted.Atoms.SetItem(3, new(Element.Of("S"), wanted.Atoms[3].Position))),
                },
        ];
        foreach (var other in others)
            Assert.That(
                Refusal(() => run.Collector.Read(run.Folder.Write("other", run.Output(other)), Displacements.Cells[0])),
                Does.Contain("other: this is not the output")
            );
    }

    [TestCaseSource(typeof(SampleRun), nameof(SampleRun.Formats))]
    public void OutputCutAnywhere_IsRefusedOrComplete(string format)
    {
        using var run = new SampleRun(format);
        string text = run.Output(run.Displaced(0));
        var whole = run.Collector.Read(run.Folder.Write("cut", text), Displacements.Cells[0]).Forces;
        for (int length = text.Length - 1; length >= 0; length -= text.Length - length < 80 ? 1 : 17)
        {
            try
            {
                Assert.That(
                    run.Collector.Read(run.Folder.Write("cut", text[..length]), Displacements.Cells[0]).Forces,
                    Is.EqualTo(whole),
                    $"cut at {length}"
                );
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Path, Is.EqualTo(run.Folder["cut"]));
            }
        }
    }

    [TestCaseSource(typeof(SampleRun), nameof(SampleRun.Formats))]
    public void OutputOfAnotherProgram_IsRefused(string format)
    {
        using var run = new SampleRun(format);
        string file = run.OutputFiles()[0];
        foreach (var other in CalculatorRegistry.All.Remove(run.Calculator))
            Assert.That(
                Refusal(() => new ForceCollector(other, Cell).Read(file, Displacements.Cells[0])),
                Does.Contain("out-1"),
                other.Name
            );
    }

    [TestCase("vasp", "\"NELM\"> 60", "\"NELM\"> 2", "did not converge")]
    [TestCase("vasp", "</calculation>", "<varray name=\"forces\" >\n</varray>", "relaxed")]
    [TestCase("outcar", "because EDIFF is reached", "EDIFF was not reached (unconverged)", "did not converge")]
    [TestCase(
        "outcar",
        " position of",
        " EDIFF  = 0.1E-07\n total energy-change (2. order) :-0.3E-04  (-0.1E-05)\n position of",
        "did not converge"
    )]
    [TestCase("outcar", " General", " POSITION  TOTAL-FORCE\n General", "relaxed")]
    [TestCase("qe", "convergence has been achieved in", "convergence NOT achieved after", "did not converge")]
    [TestCase("qe", "The non-local", "Forces acting on atoms", "relaxed")]
    [TestCase("qe", "Forces acting", "Nothing", "tprnfor")]
    [TestCase("crystal", "CONVERGENCE ON ENERGY", "TOO MANY CYCLES", "did not converge")]
    [TestCase("crystal", " == SCF", " COORDINATE OPTIMIZATION - POINT 2\n == SCF", "relaxed")]
    [TestCase(
        "abinit",
        "At SCF step",
        "nstep= 9 was not enough SCF cycles to converge;\n density residual= 1.0E-03 exceeds tolvrs=",
        "did not converge"
    )]
    [TestCase("wien2k", "total forces", "partial forces", "partial forces")]
    [TestCase("elk", "Convergence targets achieved", "Reached self-consistent loops maximum", "did not converge")]
    [TestCase("aims", "Self-consistency cycle converged.", "", "did not converge")]
    [TestCase("aims", "Have a nice", "Total atomic forces\nHave a nice", "relaxed")]
    public void UnconvergedOrRelaxedRun_IsRefused(string format, string good, string bad, string message)
    {
        using var run = new SampleRun(format);
        string file = run.Folder.Write("bad", run.Output(run.Displaced(0)).Replace(good, bad));
        Assert.That(
            Refusal(() => run.Collector.Read(file, Displacements.Cells[0])),
            Does.Contain(file).And.Contain(message)
        );
    }

    [Test]
    public void ResidualForces_AreSubtracted_AndMustBeOfThePerfectCell()
    {
        using var run = new SampleRun("vasp");
        var (files, perfect) = (run.OutputFiles(), run.Folder.Write("perfect", run.Output(Cell)));
        var expected = Model
            .Evaluate(run.Displaced(1))
            .Forces.Zip(Model.Evaluate(Cell).Forces, (force, residual) => force - residual);
        Assert.That(
            Difference(run.Collector.Collect(Displacements, files, perfect).Dataset.Cells[1].Forces, expected),
            Is.LessThan(1e-11)
        ); // Twelve decimals.
        Assert.That(
            Refusal(() => run.Collector.Collect(Displacements, files, files[0])),
            Does.Contain("in the place of the perfect supercell")
        );
        Assert.That(Refusal(() => run.Collector.Collect(Displacements, [perfect, .. files])), Does.Contain("--fz"));
        Assert.That(Refusal(() => run.Collector.Collect(Displacements, [files[0], files[0]])), Does.Contain("twice"));
    }

    [TestCase("vasp", 0.25)]
    [TestCase("qe", 0)]
    public void Drift_IsRemovedExceptForVasp(string format, double left)
    {
        using var run = new SampleRun(format, new(Cell.Lattice, Cell.Atoms.OrderBy(atom => atom.Label)));
        string file = run.Folder.Write(
            "out",
            new SampleOutputs(run.Displaced(0), [new(1, 0, 0), default, default, default]).Of(format)
        );
        var collected = run.Collector.Collect(new(4, [Displacements.Cells[0]]), [file]);
        Assert.That(collected.Dataset.Cells[0].Forces.Average(force => force.X), Is.EqualTo(left).Within(1e-12));
        Assert.That(collected.LargestDrift, Is.EqualTo(0.25).Within(1e-6));
    }

    [Test]
    public void RandomDisplacements_MayHaveFewerOutputs_InOneFileOfFrames()
    {
        using var run = new SampleRun("extxyz");
        var set = new DisplacementSet(
            4,
            [
                .. Enumerable
                    .Range(1, 3)
                    .Select(n =>
                        DisplacedCell.FromVectors(Enumerable.Range(0, 4).Select(i => new Vec3(0.01 * n, 0.01 * i, 0)))
                    ),
            ]
        );
        string frames = string.Concat(set.Cells.Take(2).Select(cell => run.Output(Cell.Displace(cell.ToVectors(4)))));
        var collected = run.Collector.Collect(
            set,
            [run.Folder.Write("all.xyz", frames.Replace("forces", "MACE_forces").Replace("energy", "MACE_energy"))]
        );
        Assert.That(collected.Dataset, Has.Property("HasEnergies").True.And.Property("Cells").Length.EqualTo(2));
        Assert.That(collected.Warnings.Single(), Does.Contain("first 2 of 3"));
    }

    [Test]
    public void Wien2k_ForcesOfEquivalentAtoms_FollowBySymmetry()
    {
        using var run = new SampleRun("wien2k", Supercells.Build(Structures.Wurtzite(), IntMat3.Diagonal(2, 2, 1)));
        var move = new DisplacedCell([new(0, new(0, 0, 0.02))]);
        var displaced = run.Supercell.Displace(move.ToVectors(16));
        var forces = Model.Evaluate(displaced).Forces;
        int[] listed = [.. CrystalSymmetry.Find(displaced).IndependentAtoms.Reverse()];
        Assert.That(listed, Has.Length.LessThan(16));
        string Scf(int[] atoms) => run.Folder.Write("case.scf", new SampleOutputs(displaced, forces).Wien2k(atoms));
        Assert.That(Difference(run.Collector.Read(Scf(listed), move).Forces, forces), Is.LessThan(ForceTolerance));
        Assert.That(Refusal(() => run.Collector.Read(Scf(listed[1..]), move)), Does.Contain("do not give all 16"));
    }
}

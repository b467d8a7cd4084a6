using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Cli.Tests.Origins;

/// <summary>Constants that have no record are held to the crystal.</summary>
internal sealed class ImportedConstantsTests
{
    [Test]
    public void NoisyConstants_RaiseNoDoubt(
        [ValueSource(typeof(BravaisCrystals), nameof(BravaisCrystals.All))] string symbol
    )
    {
        var cells = CellsOf(symbol);
        var random = new Random(1);
        double[] full = SpringCrystals.Constants(cells).ToFull();
        double noise = 0.002 * full.Max();
        double[] noisy = Array.ConvertAll(full, value => value + noise * (2 * random.NextDouble() - 1));
        Assert.That(Judge(cells, noisy), Is.Empty);
    }

    [Test]
    public void AtomsListedCellByCell_AreRefused([Values("aP", "mC", "hR", "cF", "hp")] string symbol)
    {
        var cells = CellsOf(symbol);
        var constants = SpringCrystals.Constants(cells);
        int count = cells.Supercell.Count;
        int Listed(int n) => n % cells.Primitive.Count * cells.CellCount + n / cells.Primitive.Count;
        double[] full =
        [
            .. Enumerable
                .Range(0, count * count)
                .SelectMany(n => constants[Listed(n / count), Listed(n % count)].ToArray()),
        ];

        // Two atoms in two repeats keep the translations by chance, and lose the rotations.
        string lost = symbol == "aP" ? "translations" : "symmetry";
        Assert.That(() => Judge(cells, full), Throws.TypeOf<RefusalException>().With.Message.Contain(lost));
    }

    [Test]
    public void ConstantsOnOtherAxes_LackTheSymmetry()
    {
        var cells = CellsOf("hP");
        var swap = new Mat3(Vec3.Unit(2), Vec3.Unit(0), Vec3.Unit(1));
        double[] full = SpringCrystals.Constants(cells).ToFull();
        double[] turned =
        [
            .. full.Chunk(9).SelectMany(block => (swap * Mat3.From(block) * swap.Transpose()).ToArray()),
        ];
        Assert.That(() => Judge(cells, turned), Throws.TypeOf<RefusalException>().With.Message.Contain("symmetry"));
    }

    [Test]
    public void AStrongestBondBetweenDistantAtoms_IsRefused()
    {
        var cells = new CellSet(BravaisCrystals.Make("aP", 2), IntMat3.Diagonal(3, 3, 3), Mat3.Identity);
        var far = SpringCrystals.Constants(cells, 7.5, r => Math.Pow(r / 7.5, 12));
        Assert.That(
            () => Judge(cells, far.ToFull()),
            Throws.TypeOf<RefusalException>().With.Message.Contain("Å apart")
        );
    }

    [Test]
    public void ACutThatBreaksTheSumRule_IsDoubted()
    {
        var cells = CellsOf("oP");
        Assert.That(Judge(cells, SpringCrystals.Constants(cells).CutOff(3).ToFull()), Has.One.Contain("not to zero"));
    }

    [TestCase("phonon", "FORCE_CONSTANTS")]
    [TestCase("gruneisen . . . --mesh 2 2 2", "FORCE_CONSTANTS")]
    [TestCase("phonon3 --read-shengbte", "FORCE_CONSTANTS_2ND")]
    public void EveryCommand_RefusesAnotherOrderOfAtoms(string command, string name)
    {
        using var project = new SpringProject();
        project.Displace(1);
        var cells = project.Cells;
        var constants = SpringCrystals.Constants(cells);
        int count = cells.Supercell.Count;
        int Listed(int n) => n % 2 * cells.CellCount + n / 2;
        Write(project.Bench.Folder[name], count, (i, j) => constants[Listed(i), Listed(j)]);
        Assert.That(project.Bench.Refuses(command), Does.Contain(name).And.Contain("order of atoms"));
    }

    [Test]
    public void WithoutSymmetry_ConstantsOnOtherAxesStillGetAWarning([Values] bool areTurned)
    {
        using var project = new SpringProject();
        project.Displace(1);
        var constants = SpringCrystals.Constants(project.Cells);
        var turn = areTurned ? new Mat3(Vec3.Unit(2), Vec3.Unit(0), Vec3.Unit(1)) : Mat3.Identity;
        Write(project.Bench.Folder["FORCE_CONSTANTS"], project.Cells.Supercell.Count, (i, j) =>
            turn * constants[i, j] * turn.Transpose()
        );

        string messages = project.Bench.Succeeds($"{SpringProject.Phonon} --nosym").Errors;

        Assert.That(messages.Contains("lack the crystal's symmetry"), Is.EqualTo(areTurned), messages);
    }

    // In two repeats the neighbours at +a and −a are one atom, and their constants, of opposite sign, would cancel.
    [Test]
    public void ShengBteTripletsOnTiedImages_AreRefusedUntilTheSupercellTellsThemApart()
    {
        var chain = Structures.Make(new Mat3(new(3, 0, 0), new(0, 9, 0), new(0, 0, 9)), [("Al", default)]);
        using var folder = new ScratchFolder();
        AtomicFile.WriteText(folder["FORCE_CONSTANTS_3RD"], output =>
        {
            output.Line("2");
            foreach (var (number, side, constant) in new[] { (1, 3.0, 5.0), (2, -3.0, -4.0) })
            {
                output.Line($"\n{number}\n0 0 0\n{side} 0 0\n1 1 1");
                for (int c = 0; c < 27; c++)
                    output.Line($"{c / 9 + 1} {c / 3 % 3 + 1} {c % 3 + 1} {(c == 0 ? constant : 0)}");
            }
        });
        CubicConstants Read(int repeats) =>
            ShengBteFiles.ReadCubic(
                folder["FORCE_CONSTANTS_3RD"],
                new(chain, IntMat3.Diagonal(repeats, 1, 1), Mat3.Identity)
            );
        Assert.That(Assert.Throws<InputException>(() => Read(1))!.Cause, Does.Contain("reaches further"));
        Assert.That(Assert.Throws<InputException>(() => Read(2))!.Cause, Does.Contain("cannot tell apart"));
        Assert.That(new[] { Read(3)[0, 0, 1][0], Read(3)[0, 0, 2][0] }, Is.EqualTo(new[] { 5.0, -4.0 }));
    }

    private static void Write(string path, int count, Func<int, int, Mat3> block) =>
        AtomicFile.WriteText(path, output =>
        {
            output.Line($"{count}");
            for (int i = 0; i < count; i++)
            for (int j = 0; j < count; j++)
            {
                var (x, y, z) = block(i, j);
                output.Line($"{i + 1} {j + 1}\n{x:F12}\n{y:F12}\n{z:F12}");
            }
        });

    private static CellSet CellsOf(string symbol) =>
        new(BravaisCrystals.Make(symbol, 2).Rounded(7), BravaisCrystals.Supercell(symbol, 0), Mat3.Identity);

    private static List<string> Judge(CellSet cells, double[] full) =>
        new StoredForceConstants("FORCE_CONSTANTS", [], cells.Supercell.Count, full)
            .Tie(cells)
            .Check.Judge(CrystalSymmetry.OfSupercell(cells));
}

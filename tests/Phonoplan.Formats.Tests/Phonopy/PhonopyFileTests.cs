using System.Text;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Tests.Phonopy;

public class PhonopyFileTests
{
    private const string Cube = "lattice: [[3, 0, 0], [0, 3, 0], [0, 0, 3]]";
    private const string Cell =
        $"unit_cell: {{{Cube}, points: [{{symbol: Cs, coordinates: [0, 0, 0]}}, {{symbol: Cl, coordinates: [0.5, 0.5, 0.5]}}]}}\n";

    private static readonly CellSet Salt = new(Structures.RockSalt(), IntMat3.Identity, Structures.FaceCentred);
    private static readonly HarmonicConstants Springs = SpringCrystals.Constants(Salt);

    [Test]
    public void EverythingWritten_ReadsBackInAnyCalculatorsUnits(
        [Values(null, "qe", "wien2k", "extxyz")] string? calculator,
        [Values] bool isRandom
    )
    {
        var written = Document(isRandom) with { Calculator = calculator, FullForceConstants = isRandom };
        var file = Reload(Text(written.Write), path => PhonopyFile.Read(path));
        static double[] Numbers(DisplacementSet set) =>
            [
                .. set.Cells.SelectMany(cell =>
                    cell.ToVectors(8).Concat(cell.Forces).SelectMany(v => v.ToArray()).Append(cell.Energy!.Value)
                ),
            ];
        Assert.That(file.Calculator, Is.EqualTo(calculator));
        Assert.That(file.UnitCell.Lattice.Volume, Is.EqualTo(Salt.UnitCell.Lattice.Volume).Within(1e-11));
        Assert.That(Numbers(file.Displacements!), Is.EqualTo(Numbers(written.Displacements!)).Within(1e-12));
        Assert.That(
            file.ForceConstantsFor(Salt)!.Compact.ToArray(),
            Is.EqualTo(Springs.Compact.ToArray()).Within(1e-12)
        );
        Assert.That((file.BornFor(Salt)!.Charges[1] - written.Born!.Charges[1]).MaxAbs, Is.LessThan(1e-14));
    }

    [Test]
    public void StoredBornCharges_FollowTheAtomsIntoAnotherPrimitiveCell()
    {
        var written = Document(isRandom: false);
        var born = Reload(Text(written.Write), path => PhonopyFile.Read(path))
            .BornFor(new(Salt.UnitCell, IntMat3.Identity, Mat3.Identity))!;
        Assert.That(
            born.Charges.Select(charge => charge.Trace),
            Is.EqualTo(Enumerable.Range(0, 8).Select(atom => written.Born!.Charges[atom / 4].Trace)).Within(1e-12)
        );
    }

    [TestCase(
        $"natom: 2\ndisplacements: [{{atom: 2, direction: [1, 0, 0], displacement: [0.01, 0, 0]}}]\n{Cube}\n"
            + "atoms: [{symbol: Cs, position: [0, 0, 0]}, {symbol: Cl, position: [0.5, 0.5, 0.5]}]",
        TestName = "Version1DispYaml_IsRead"
    )]
    [TestCase(
        Cell
            + "displacements: [[{displacement: [0, 0, 0], force: [1, 0, 0]}, {displacement: [0.01, 0, 0], force: [-1, 0, 0]}]]",
        TestName = "Version2AtomByAtom_IsRead"
    )]
    public void OldLayout_IsRead(string text) =>
        Assert.That(
            Reload(text, path => PhonopyFile.Read(path)).Displacements!.Cells.Single().ToVectors(2),
            Is.EqualTo(new Vec3[] { default, new(0.01, 0, 0) })
        );

    [TestCase(Cell + "physical_unit: {length: au}", ":2: the unit of length is au")]
    [TestCase(Cell + "displacements: [{atom: 3, displacement: [0.01, 0, 0]}]", ":2: atom 3")]
    [TestCase(Cell + "supercell_matrix: [[1.5, 0, 0], [0, 1, 0], [0, 0, 1]]", ":2: .*whole numbers")]
    [TestCase("phonon: []", "no unit cell")]
    public void BadFile_IsRefusedWithItsLine(string text, string pattern) =>
        Assert.That(
            () => Reload(text, path => PhonopyFile.Read(path)),
            Throws.TypeOf<InputException>().With.Message.Matches(pattern)
        );

    [Test]
    public void BornFile_GivesEquivalentAtomsTheirRotatedCharges()
    {
        // In a cubic perovskite each oxygen's large charge lies along its own bond.
        var perovskite = Structures.Make(
            4 * Mat3.Identity,
            ("Ti", default),
            ("O", new(0.5, 0, 0)),
            ("O", new(0, 0.5, 0)),
            ("O", new(0, 0, 0.5))
        );
        var born = Reload("default\n6 0 0 0 6 0 0 0 6\n9 0 0 0 9 0 0 0 9\n-5 0 0 0 -2 0 0 0 -2\n", path =>
            BornFile.Read(path, CrystalSymmetry.Find(perovskite))
        );
        Assert.That(born.Charges[2].ToArray(), Is.EqualTo(Mat3.Diagonal(-2, -5, -2).ToArray()).Within(1e-12));
        Assert.That(born.Charges[3].ToArray(), Is.EqualTo(Mat3.Diagonal(-2, -2, -5).ToArray()).Within(1e-12));
    }

    [Test]
    public void MutatedFile_GivesAResultOrARefusal([Range(0, 4)] int kind)
    {
        var (document, symmetry) = (Document(isRandom: kind % 2 == 1), CrystalSymmetry.Find(Salt.Primitive));
        (Action<Stream> write, Func<string, object?> read) = kind switch
        {
            0 or 1 => (document.Write, path =>
                PhonopyFile.Read(path) is var file ? (file.BornFor(Salt), file.ForceConstantsFor(Salt)) : null
            ),
            2 => (stream => ForceSetsFile.Write(stream, document.Displacements!), path => ForceSetsFile.Read(path, 8)),
            3 => (stream => ForceConstantsFile.Write(stream, Springs), path => ForceConstantsFile.Read(path, Salt)),
            _ => (
                (Action<Stream>)(stream => BornFile.Write(stream, document.Born!, symmetry)),
                (Func<string, object?>)(path => BornFile.Read(path, symmetry))
            ),
        };
        string[] scraps =
        [
            "",
            "\n",
            "-",
            "[",
            "}",
            ": ",
            "*a",
            "\"",
            "1e999",
            "-1",
            "0",
            "99999999999",
            ",",
            "nan",
            "\t",
        ];
        var (clean, random, refused) = (Text(write), new Random(kind), 0);
        for (int trial = 0; trial < 150; trial++)
        {
            int at = random.Next(clean.Length),
                cut = random.Next(4) == 0 ? random.Next(clean.Length) : random.Next(12);
            try
            {
                Reload(
                    clean[..at] + scraps[random.Next(scraps.Length)] + clean[Math.Min(clean.Length, at + cut)..],
                    read
                );
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(30, 149));
    }

    private static PhonopyDocument Document(bool isRandom) =>
        new(Salt)
        {
            Displacements = ((IForceModel)new CentralSprings(Salt.Supercell, 3, 2)).Evaluate(
                Salt.Supercell,
                isRandom
                    ? RandomDisplacements.Generate(8, new(Count: 2))
                    : SystematicDisplacements.Generate(Salt, CrystalSymmetry.OfSupercell(Salt))
            ),
            Born = SpringCrystals.Born(Salt.Primitive),
            ForceConstants = Springs,
        };

    private static string Text(Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        write(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static T Reload<T>(string text, Func<string, T> read)
    {
        using var folder = new ScratchFolder();
        return read(folder.Write("input", text));
    }
}

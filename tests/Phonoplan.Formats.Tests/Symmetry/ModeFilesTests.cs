using System.Globalization;
using Phonoplan.Crystals;
using Phonoplan.Formats.Symmetry;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Tests.Symmetry;

public class ModeFilesTests
{
    [Test]
    public void CrystalFtg_SurvivesTheRoundTrip()
    {
        var cell = Structures.Wurtzite();
        var primitive = new Crystal(
            cell.Lattice,
            cell.Atoms.SetItem(0, cell.Atoms[0] with { Label = "Al: \"top\"", Moment = MagneticMoment.Collinear(2) })
        );
        var crystal = CrystalFtg
            .FromPrimitive(
                primitive,
                IntMat3.From([2, -1, 0, 1, 1, 0, 0, 0, 1]),
                ["s", "d"],
                PointGroup.Named("6mm"),
                1e-5
            )
            .ShiftAtom(4, 0.01);
        using var folder = new ScratchFolder();
        string text = Text(stream => CrystalFtgFile.Write(stream, crystal, "my crystal"));
        var read = CrystalFtgFile.Read(folder.Write("crystal.yaml", text), "my crystal");
        Assert.That(Text(stream => CrystalFtgFile.Write(stream, read, "my crystal")), Is.EqualTo(text));
        Assert.That(
            read.Structure.Atoms.Zip(crystal.Structure.Atoms, (a, b) => (a.Position - b.Position).Centre().MaxAbs)
                .Max(),
            Is.LessThan(1e-14)
        );
        Assert.That(
            (read.PointGroup, read.OrbitalNames.Length, read.SpeciesNames[0]),
            Is.EqualTo((crystal.PointGroup, 6, "Al: \"top\""))
        );
        foreach (
            string broken in new[]
            {
                text.Replace("version: 1", "version: 2"),
                text[..text.LastIndexOf("  - [", StringComparison.Ordinal)],
                text.Replace("C6v", "C7v"),
            }
        )
            Assert.That(
                () => CrystalFtgFile.Read(folder.Write("broken.yaml", broken), "my crystal"),
                Throws.TypeOf<InputException>().With.Property("Line").Positive
            );
    }

    [Test]
    public void IrrepsYaml_HoldsLabelsCharactersAndMatrices()
    {
        var matrix = SpringModes.Of(Structures.PrimitiveSilicon());
        var irreps = Irreps.Find(matrix, CrystalSymmetry.Find(matrix.Primitive), default);
        var file = YamlFile.Parse(Text(stream => IrrepsFile.Write(stream, irreps, withMatrices: true)), "irreps.yaml");
        var optical = file["normal_modes"].Items[1];
        Assert.That((optical["ir_label"].Text, optical["band_indices"].Vector), Is.EqualTo(("T2g", new Vec3(4, 5, 6))));
        var characters = file["rotations"]
            .Items.Zip(optical["characters"].Items, (rotation, c) =>
                $"{rotation["symbol"].Text} {c.Reals()[0]} {c.Reals()[1]}"
            )
            .ToList();
        Assert.That(
            characters,
            Does.Contain("E 3 0").And.Contain("C4 1 180").And.Contain("C3 0 0").And.Contain("sgd 1 0")
        );
        Assert.That(file["irreps"].Items[1].Reals().Length, Is.EqualTo(48 * 9 * 2));
    }

    [Test]
    public void Animation_KeepsDistancesAndTheHandOfTheCrystal([Values(1, -1)] int hand)
    {
        var cell = Structures.Triclinic();
        var atoms = cell.Atoms.Add(new(Element.Of("N"), new(0.8, 0.1, 0.5)));
        var mode = ModeShape.At(
            SpringModes.Of(new(new(hand * cell.Lattice.Vectors * Mat3.From([0, 1, 0, 0, 0, 1, 1, 0, 0])), atoms)),
            default
        )[7];
        string[] lines = Text(stream => AnimationFiles.WriteXyz(stream, mode, amplitude: 3, frames: 8)).Split('\n');
        var frame = mode.Frame(3, 1.0 / 8);
        var written = Edges(i =>
            Vec3.From([
                .. lines[8 + i]
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]
                    .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
            ])
        );
        var actual = Edges(frame.CartesianPosition);
        Assert.That(lines, Has.Length.EqualTo(8 * 6 + 1));
        Assert.That((written * written.Transpose() - actual * actual.Transpose()).MaxAbs, Is.LessThan(1e-12));
        Assert.That(written.Determinant, Is.EqualTo(actual.Determinant).Within(1e-12).And.Not.EqualTo(0).Within(1e-3));

        static Mat3 Edges(Func<int, Vec3> at) => new(at(1) - at(0), at(2) - at(0), at(3) - at(0));
    }

    private static string Text(Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        write(bytes);
        return System.Text.Encoding.UTF8.GetString(bytes.ToArray());
    }
}

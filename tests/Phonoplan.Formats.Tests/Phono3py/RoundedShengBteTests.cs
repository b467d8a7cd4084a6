using Phonoplan.Crystals;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Tests.Phono3py;

public class RoundedShengBteTests
{
    [Test]
    public void TripletsSharedAmongNearlyEqualImages_AreReadBackWhole()
    {
        // The atom is 1.2e-3 Å off its threefold axis, so the images that share a constant differ by more than 1e-3 Å.
        var sheet = BravaisCrystals.Make("hp", 0).Displace([default, new(1.2e-3, 0, 0)]);
        var cells = new CellSet(sheet, IntMat3.Diagonal(2, 2, 1), Mat3.Identity);
        Assert.That(Enumerable.Range(4, 4).Max(atom => cells.Images[0, atom].Length), Is.EqualTo(3));
        var cubic = AnharmonicCrystal.WithRandomCubic(new(BravaisCrystals.Springs(cells))).Cubic;

        using var folder = new ScratchFolder();
        string path = Path.Combine(folder.Path, "FORCE_CONSTANTS_3RD");
        using (var stream = File.Create(path))
            ShengBteFiles.Write(stream, cubic);
        double[] read = ShengBteFiles.ReadCubic(path, cells).Compact.ToArray();
        Assert.That(read, Is.EqualTo(cubic.Compact.ToArray()).Within(1e-9)); // The file has eleven digits.
    }
}

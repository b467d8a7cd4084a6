using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Formats.Volume;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Tests.TextLayer;

public class TableTests
{
    [TestCase("40.5 -10.25\n41.5 -10.5\n42.5 -10.125\n", 0)]
    [TestCase("# volume energy\n40.5\t-10.25 # first\n#41 -9\n41.5 -10.5\n\n42.5 -10.125", 0)]
    [TestCase(",V,E\n4,40.5,-10.25\n0,41.5,-10.5\n2,42.5,-10.125\n", 0)]
    [TestCase("0,40.5,-10.25\n1,41.5,-10.5\n2,42.5,-10.125\n", 0)]
    [TestCase(",0,1\n0,40.5,-10.25\n1,41.5,-10.5\n2,42.5,-10.125\n", 1)]
    [TestCase("\"V, Å3\",\"E, eV\"\n\"40.5\",\"-10.25\"\n\"41.5\",\"-10.5\"\n\"42.5\",\"-10.125\"\n", 0)]
    [TestCase("sep=;\nRun 3;\nV;E;\n40,5;-10,25;\n;;\n41,5;-10,5;\n42,5;-10,125;\n;;\n", 0)]
    [TestCase("Cell volume\tTotal energy\n40,5\t-10,25\n41,5\t-10,5\n42,5\t-10,125\n", 0)]
    [TestCase("Si run 3\nV (A^3) E (eV)\n40.5 -10.25\n41.5 -10.5\n42.5 -10.125\n", 1)]
    [TestCase("-10.25 40.5\n-10.5 41.5\n-10.125 42.5\n", 1)]
    [TestCase("run,energy,P,volume\na,-10.25,1,40.5\nb,-10.5,0,41.5\nc,-10.125,-1,42.5\n", 1)]
    [TestCase("# V(nm^3) E(meV)\n0.0405 -10250\n0.0415 -10500\n0.0425 -10125\n", 1)]
    [TestCase("Volume,Energy\nnm^3,meV\n0.0405,-10250\n0.0415,-10500\n0.0425,-10125\n", 1)]
    [TestCase("Volume\tEnergy\n(nm^3)\t(meV)\n0.0405\t-10250\n0.0415\t-10500\n0.0425\t-10125\n", 1)]
    [TestCase("#  cell volume (nm^3)  energy of cell (meV)\n0.0405 -10250\n0.0415 -10500\n0.0425 -10125\n", 1)]
    [TestCase("cell volume [nm^3] total energy [meV]\n0.0405 -10250\n0.0415 -10500\n0.0425 -10125\n", 1)]
    [TestCase("V / nm^3  E / meV\n0.0405 -10250\n0.0415 -10500\n0.0425 -10125\n", 1)]
    [TestCase("V,E (converted from Ry)\n40.5,-10.25\n41.5,-10.5\n42.5,-10.125\n", 0)]
    [TestCase("# Au, cutoff 60 Ry\n40.5 -10.25\n41.5 -10.5\n42.5 -10.125\n", 0)]
    [TestCase("# all in Ry\n40.5 -10.25\n41.5 -10.5\n42.5 -10.125\n", 1)]
    [TestCase(",V,E\nvol-1,40.5,-10.25\nvol-2,41.5,-10.5\nvol-3,42.5,-10.125\n", 1)]
    [TestCase(",V,E\n-1,40.5,-10.25\n0,41.5,-10.5\n1,42.5,-10.125\n", 1)]
    [TestCase("V,P,E,note\n40.5,1,-10.25,\n41.5,,-10.5,run again\n42.5,-1,-10.125,\n", 1)]
    public void Energies_AreTheSameInEveryLayout(string text, int noticeCount)
    {
        var notices = new List<string>();
        var rows = Read(text, path => VolumeInputs.ReadEnergies(path, notices.Add));
        Assert.That(rows.Select(row => row.Volume), Is.EqualTo([40.5, 41.5, 42.5]).Within(1e-12));
        Assert.That(rows.Select(row => row.Energy), Is.EqualTo([-10.25, -10.5, -10.125]).Within(1e-12));
        Assert.That(notices, Has.Count.EqualTo(noticeCount));
    }

    [TestCase("#N/A,-10.5")]
    [TestCase("#DIV/0!;#DIV/0!")]
    [TestCase("41.5,#REF!")]
    [TestCase("#####,-10.5")]
    [TestCase("about 41.5,-10.5")]
    [TestCase("about 41.5 -10.5")]
    [TestCase("41.5A3,-10.5eV")]
    [TestCase("NaN,NaN")]
    [TestCase("failed,failed")]
    [TestCase("about 41.5,-10.5 eV")]
    [TestCase(",-10.5")]
    [TestCase("41.5,")]
    [TestCase("-10.5,41.5")]
    [TestCase("1,041;-10.5")]
    public void DamagedRow_IsRefusedAtItsLine_FirstOrLater(string row)
    {
        const string Good = "40.5,-10.25\n42.5,-10.125\n";
        Assert.That(
            () => Read($"V,E\n{row}\n{Good}", VolumeInputs.ReadEnergies),
            Throws.Exception.Message.Contains(":2:")
        );
        Assert.That(
            () => Read($"V,E\n{Good}{row}\n", VolumeInputs.ReadEnergies),
            Throws.Exception.Message.Contains(":4:")
        );
    }

    [Test]
    public void EnergiesAgainstTheLatticeConstant_AreRefused(
        [Values("a", "a (Å)", "alat", "lattice constant")] string title
    ) =>
        Assert.That(
            () => Read($"{title},E\n5.3,-10.25\n5.4,-10.5\n5.5,-10.125\n", VolumeInputs.ReadEnergies),
            Throws.Exception.Message.Contains("not volumes")
        );

    [Test]
    public void LatticeConstantBesideTheVolume_IsPassedOver()
    {
        var rows = Read("a,V,E\n5.3,37.2,-10.25\n5.4,39.4,-10.5\n5.5,41.6,-10.125\n", VolumeInputs.ReadEnergies);
        Assert.That(rows.Select(row => row.Volume), Is.EqualTo([37.2, 39.4, 41.6]));
    }

    [Test]
    public void EmptyEnergyBesideOtherColumns_IsRefusedAtItsLine() =>
        Assert.That(
            () => Read("V,E,H\n40.5,-10.25,-9\n41.5,,-9.5\n", VolumeInputs.ReadEnergies),
            Throws.Exception.Message.Contains(":3:")
        );

    [Test]
    public void FreeEnergies_MayHaveVolumesAsTitles()
    {
        var rows = Read(",T,40.5,41.5\n0,0,-1.5,-2.5\n1,10,-1.75,-2.75\n", path =>
            VolumeInputs.ReadElectronicFreeEnergies(path, 2)
        );
        Assert.That(
            rows.SelectMany(row => row.Energies.Prepend(row.Temperature)),
            Is.EqualTo([0, -1.5, -2.5, 10, -1.75, -2.75])
        );
    }

    [TestCase("2\n0 0 0\n1/2 0.25 0\n")]
    [TestCase("2,,\n0,0,0\n0.5,0.25,0\n,,\n")]
    [TestCase("0;0;0\n0,5;0,25;0\n")]
    [TestCase(",qx,qy,qz\n0,0.0,0.0,0.0\n1,0.5,0.25,0.0\n")]
    public void QPoints_AreTheSameInEveryLayout(string text) =>
        Assert.That(Read(text, QPointsFile.Read), Is.EqualTo([default, new Vec3(0.5, 0.25, 0)]));

    [TestCase("3\n0 0 0\n0.5 0 0\n", "announces 3")]
    [TestCase("2\n0 0 0 1\n1 0 0 1\n", "needs 3 numbers")]
    public void QPoints_ThatAreMissingOrWeighted_AreRefused(string text, string message) =>
        Assert.That(() => Read(text, QPointsFile.Read), Throws.Exception.Message.Contains(message));

    [TestCase("-1.5 2.5\n-1.25 2.25\n")]
    [TestCase("homo,lumo\n-1.5,2.5\n-1.25,2.25\n")]
    [TestCase(",0,1\n0,-1.5,2.5\n1,-1.25,2.25\n")]
    public void Levels_AreTheSameInEveryLayout(string text) =>
        Assert.That(Read(text, Levels), Is.EqualTo([-1.5, 2.5, -1.25, 2.25]));

    [TestCase("#N/A,2.5\n-1.25,2.25\n", ":1:")]
    [TestCase("-1.25,2.25\n#N/A,2.5\n", ":2:")]
    public void Levels_WithASpreadsheetError_AreRefused(string text, string line) =>
        Assert.That(() => Read(text, Levels), Throws.Exception.Message.Contains(line));

    [TestCase("f-100.xyz f-1000.xyz f-101.xyz", "f-100.xyz f-101.xyz f-1000.xyz")]
    [TestCase("f-1000.xyz f-100.xyz f-101.xyz", "f-100.xyz f-101.xyz f-1000.xyz")]
    [TestCase("d1/o1 d10/o10.gz d2/o2", "d1/o1 d2/o2 d10/o10.gz")]
    [TestCase("t--1 t--2 t-0 t-1", "t--2 t--1 t-0 t-1")]
    [TestCase("v1.05 v1.1", "v1.05 v1.1")]
    [TestCase("f-2 f-1 f-3", "f-2 f-1 f-3")]
    [TestCase("a10 b2", "a10 b2")]
    public void NumberedFiles_AreSortedOnlyIfAShellListedThem(string given, string expected) =>
        Assert.That(NumberedFiles.InOrder(given.Split(' ')), Is.EqualTo(expected.Split(' ')));

    [TestCase("a: 1\nb:\n\tc: 2\n", 3)]
    [TestCase("a: 1\nb:\n  c: text\n\n  \td: [2]\n\te: 1\n", 5)]
    public void YamlIndentedWithATab_IsRefusedAtThatLine(string text, int line) =>
        Assert.That(() => Read(text, path => YamlFile.Read(path)), Throws.Exception.Message.Match($":{line}: .* tab"));

    private static double[] Levels(string path) =>
        [.. FrameFiles.Read(path, Quantity.Levels).SelectMany(frame => frame.SelectLevels(null, [0], 0))];

    private static T Read<T>(string text, Func<string, T> read)
    {
        using var folder = new ScratchFolder();
        return read(folder.Write("table", text));
    }
}

using Phonoplan.Formats.Vibrations;

namespace Phonoplan.Formats.Tests.TextLayer;

public class StreamedTableTests
{
    [TestCase("gap\n10.0558\n9.883\n10.2")]
    [TestCase("gap\n10.0558\n\n# restart\n9.883\n10.2\n\"\"\n,\n")]
    [TestCase("sep=,\nLevels of run 3\n\ngap\n10.0558\n9.883\n10.2\n")]
    [TestCase("sep=;\nRun 3;\n;gap\n0;10.0558\n1;9.883\n2;10.2\n")]
    [TestCase("frame,gap (eV)\n1,10.0558\n2,9.883\n3,10.2\n")]
    [TestCase("gap (meV)\n10055.8\n9883\n10200\n")]
    public void Levels_AreReadAsSpreadsheetsSaveThem(string text) =>
        Assert.That(Levels(text), Is.EqualTo([10.0558, 9.883, 10.2]).Within(1e-12));

    [TestCase("0\n0.25\n-0.125\n")]
    [TestCase("# from the first frame\n0\n0.25\n-0.125\n")]
    [TestCase("shift\n0\n0.25\n-0.125\n")]
    public void ZeroAmongSmallValues_IsData(string text) => Assert.That(Levels(text), Is.EqualTo([0, 0.25, -0.125]));

    [TestCase("energy\n-2\n", -2 * Units.EvPerHartree)]
    [TestCase("energy_eV\n-2\n", -2)]
    [TestCase("Total energy (Ry)\n-2\n", -2 * Units.EvPerRydberg)]
    public void Energies_HaveTheUnitOfTheirHeader(string text, double electronVolts)
    {
        using var folder = new ScratchFolder();
        folder.Write("energies.csv", text);
        var frame = FrameFiles.Read(folder["energies.csv"], Quantity.Energies).Single();
        Assert.That(frame.Energy, Is.EqualTo(electronVolts).Within(1e-12));
    }

    [Test]
    public void LongTable_KeepsEveryRow()
    {
        double[] levels = [.. Enumerable.Range(1000, 250).Select(level => (double)level)];
        Assert.That(Levels("gap\n" + string.Join('\n', levels)), Is.EqualTo(levels));
    }

    [TestCase("gap\n\"\"\n9.883\n10.2\n", 2, "no values")]
    [TestCase("-10.5,1.25\n,\n-10.4,1.31\n", 2, "no values")]
    [TestCase(",gap\n0,9.883\n1,\n", 3, "no values")]
    [TestCase("\"\"\n9.883\n10.2\n", 1, "no values")]
    [TestCase("0\n9.883\n10.2\n", 1, "pandas")]
    [TestCase("0\n0.0\n0.25\n", 1, "pandas")]
    [TestCase("gap\nfailed\n10.2\n", 2, "no values")]
    [TestCase("homo (eV),lumo (Ry)\n9.883,1.5\n", 1, "different units")]
    [TestCase("None\n9.883\n10.2\n", 1, "should be a number")]
    [TestCase("gap\n10,0558\n9,883\n", 2, "decimal comma")]
    [TestCase("10.0558\n10.1485\n10.", 3, "incomplete")]
    public void LostOrAmbiguousValue_IsRefusedAtItsLine(string text, int line, string cause) =>
        Assert.That(
            () => Levels(text),
            Throws.TypeOf<InputException>().With.Property("Line").EqualTo(line).And.Message.Contains(cause)
        );

    private static double[] Levels(string text)
    {
        using var folder = new ScratchFolder();
        folder.Write("levels.csv", text);
        return [.. FrameFiles.Read(folder["levels.csv"], Quantity.Levels).SelectMany(frame => frame.SelectLevels())];
    }
}

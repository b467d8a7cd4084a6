using Phonoplan.Formats.Vibrations;

namespace Phonoplan.Formats.Tests.TextLayer;

public class StreamedTableTests
{
    [TestCase("gap\n10.0558\n9.883\n10.2")]
    [TestCase("gap\n10.0558\n\n# restart\n9.883\n10.2\n\"\"\n,\n")]
    public void Levels_AreReadAsSpreadsheetsSaveThem(string text) =>
        Assert.That(Levels(text), Is.EqualTo([10.0558, 9.883, 10.2]));

    [TestCase("gap\n\"\"\n9.883\n10.2\n", 2, "no values")]
    [TestCase("-10.5,1.25\n,\n-10.4,1.31\n", 2, "no values")]
    [TestCase(",gap\n0,9.883\n1,\n", 3, "no values")]
    [TestCase("\"\"\n9.883\n10.2\n", 1, "no values")]
    [TestCase("0\n9.883\n10.2\n", 1, "pandas")]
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

using System.IO.Compression;
using System.Text;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Tests.TextLayer;

public class TextSourceTests
{
    private const string Clean = "Å cell\n1.5 -2\n\nend";

    private static IEnumerable<TestCaseData> SavedForms()
    {
        static byte[] WithMark(Encoding encoding, string text) =>
            [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
        yield return new TestCaseData(WithMark(Encoding.UTF8, Clean)).SetArgDisplayNames("UTF-8 with a mark");
        yield return new TestCaseData(WithMark(Encoding.Unicode, Clean.ReplaceLineEndings("\r\n"))).SetArgDisplayNames(
            "UTF-16 and CRLF"
        );
        yield return new TestCaseData(Encoding.BigEndianUnicode.GetBytes(Clean)).SetArgDisplayNames(
            "big-endian UTF-16 without a mark"
        );
        yield return new TestCaseData(WithMark(Encoding.UTF32, Clean)).SetArgDisplayNames("UTF-32");
        yield return new TestCaseData(Encoding.Latin1.GetBytes(Clean.ReplaceLineEndings("\r"))).SetArgDisplayNames(
            "Latin-1 and CR"
        );
        yield return new TestCaseData(
            Encoding.UTF8.GetBytes(Clean.Replace(' ', '\u00a0').Replace('-', '\u2212'))
        ).SetArgDisplayNames("pasted from a page");
        yield return new TestCaseData(Gzip(Clean)).SetArgDisplayNames("gzip");
    }

    [TestCaseSource(nameof(SavedForms))]
    public void EverySavedForm_GivesTheCleanLines(byte[] bytes) =>
        Assert.That(Read(bytes).Select(line => line.Text), Is.EqualTo(Clean.Split('\n')));

    [Test]
    public void LineEndAcrossTwoBuffers_CountsOnce()
    {
        for (int length = 32764; length < 32772; length++)
            Assert.That(
                Read(Encoding.ASCII.GetBytes($"{new string('x', length)}\r\ny\r\n")).Select(line => line.Text.Length),
                Is.EqualTo([length, 1])
            );
    }

    [Test]
    public void TruncatedGzip_IsRefused() =>
        Assert.That(
            () => Read(Gzip(string.Join('\n', Enumerable.Range(0, 3000)))[..^900]),
            Throws.TypeOf<InputException>().With.Message.Contains("truncated")
        );

    [Test]
    public void Xz_IsReadWholeOrRefusedWhenCut_AndMayBeLeftEarly([Values(1, 2)] int threads)
    {
        Workers.Count = threads;
        string[] lines = [.. Enumerable.Range(0, 300_000).Select(n => $"{n}")];
        using var packed = new MemoryStream();
        XzOutput.Of(TextOutput.Of(output => output.Write(string.Join('\n', lines))))(packed);
        Assert.That(Read(packed.ToArray()).Select(line => line.Text).SequenceEqual(lines));
        Assert.That(
            () => Read(packed.ToArray()[..^100_000]),
            Throws.TypeOf<InputException>().With.Message.Contains("truncated")
        );

        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["input"], packed.ToArray());
        using var source = TextSource.Open(folder["input"]);
        Assert.That(source.Next()!.Text, Is.EqualTo("0"));
    }

    [TestCase("1.5D-3", 1.5e-3)]
    [TestCase("-1/3", -1.0 / 3)]
    [TestCase("0.25-100", 0.25e-100)]
    [TestCase("+.5", 0.5)]
    [TestCase("2.E+1", 20)]
    public void Number_IsReadAsFortranAndPeopleWriteIt(string word, double expected) =>
        Assert.That(new TextLine("f", 1, word).Real(0, "x"), Is.EqualTo(expected));

    [TestCase("1,5", "decimal comma")]
    [TestCase("1,000", "decimal comma")]
    [TestCase("*******", "overflowed")]
    [TestCase("NaN", "finite")]
    [TestCase("1/0", "should be a number")]
    [TestCase("1e999", "should be a number")]
    public void BadNumber_IsRefusedWithFileLineAndCause(string word, string cause) =>
        Assert.That(
            () => new TextLine("POSCAR", 7, word).Real(0, "the scale"),
            Throws.TypeOf<InputException>().With.Message.StartsWith("POSCAR:7: the scale").And.Message.Contains(cause)
        );

    private static byte[] Gzip(string text)
    {
        using var bytes = new MemoryStream();
        using (var packed = new GZipStream(bytes, CompressionLevel.Optimal))
            packed.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }

    private static List<TextLine> Read(byte[] bytes)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["input"], bytes);
        return TextSource.ReadAll(folder["input"]);
    }
}

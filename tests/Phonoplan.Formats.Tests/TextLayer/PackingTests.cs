using System.Text;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Tests.TextLayer;

/// <summary>Archives as the programs xz, gzip and bzip2 make them.</summary>
public class PackingTests
{
    private static readonly string First = string.Concat(Enumerable.Range(0, 60).Select(n => $"{n * n} first\n"));
    private static readonly string Second = string.Concat(Enumerable.Range(0, 40).Select(n => $"{n * 7} second\n"));

    [TestCase("xz", ".xz", 0)]
    [TestCase("xz", ".xz", 8)]
    [TestCase("gzip", ".gz", 0)]
    [TestCase("bzip2", ".bz2", 0)]
    public void EveryStream_IsRead(string program, string extension, int padding)
    {
        byte[] zeros = new byte[padding];
        byte[] Packed(string text) => [.. Pack(program, extension, text), .. zeros];
        Assert.That(Read([.. Packed(First), .. Packed(""), .. Packed(Second)]), Is.EqualTo(First + Second));
    }

    [TestCase("xz", ".xz")]
    [TestCase("gzip", ".gz")]
    [TestCase("bzip2", ".bz2")]
    [TestCase("lzma", ".lzma")]
    public void Archive_IsFoundByItsPlainName_AndReadWhole(string program, string extension)
    {
        using var folder = new ScratchFolder();
        string text = string.Concat(Enumerable.Range(0, 40_000).Select(n => $"{n}\n"));
        File.WriteAllBytes(folder["FORCE_SETS" + extension], Pack(program, extension, text));
        using var reader = InputFile.OpenText(InputFile.Find(folder["FORCE_SETS"])!);
        Assert.That(reader.ReadToEnd(), Is.EqualTo(text));
    }

    [TestCase("xz", ".xz")]
    [TestCase("gzip", ".gz")]
    [TestCase("bzip2", ".bz2")]
    [TestCase("lzma", ".lzma")]
    public void Archive_CutAtAnyByte_IsRefused(string program, string extension)
    {
        const int LongestSignature = 13;
        byte[] first = Pack(program, extension, First);
        byte[] both = [.. first, .. Pack(program, extension, Second)];
        for (int length = LongestSignature; length < both.Length; length++)
            if (length != first.Length)
                Assert.That(() => Read(both[..length]), Throws.TypeOf<InputException>(), $"cut at {length}");
    }

    private static byte[] Pack(string program, string extension, string text)
    {
        using var folder = new ScratchFolder();
        Outside.Run(Outside.Program(program), ["-1", "-f", folder.Write("text", text)]);
        return File.ReadAllBytes(folder["text" + extension]);
    }

    private static string Read(byte[] bytes)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["packed"], bytes);
        using var reader = new StreamReader(InputFile.Open(folder["packed"]), Encoding.ASCII);
        return reader.ReadToEnd();
    }
}

using NUnit.Framework;

namespace Phonoplan.Testing;

/// <summary>Keeps the examples of the docs true.</summary>
public static class Manual
{
    /// <summary>The fenced blocks of one language on a page, which must have some.</summary>
    public static string[] Blocks(string page, string language)
    {
        string[] blocks =
        [
            .. Read(page)
                .Split($"```{language}\n")
                .Skip(1)
                .Select(rest => rest[..rest.IndexOf("```", StringComparison.Ordinal)]),
        ];
        Assert.That(blocks, Is.Not.Empty, $"{page} has no {language} block.");
        return blocks;
    }

    /// <summary>Asserts that each C# block of a page stands in a compiled file, white space aside.</summary>
    public static void AssertCodeIsFrom(string page, string source)
    {
        static string Squeezed(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));
        foreach (string block in Blocks(page, "csharp"))
            Assert.That(
                Squeezed(Read(source)).Contains(Squeezed(block), StringComparison.Ordinal),
                $"{source} lacks:\n{block}"
            );
    }

    private static string Read(string relative) =>
        File.ReadAllText(Repository.PathOf(relative)).ReplaceLineEndings("\n");
}

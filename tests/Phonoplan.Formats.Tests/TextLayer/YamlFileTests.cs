using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Tests.TextLayer;

public class YamlFileTests
{
    [Test]
    public void BlocksRaggedListsAndMaps_KeepTheirStructure()
    {
        var root = YamlFile.Parse(
            "a: [[1, 2], [3, 4]]\nb: [[5], [6, 7], x, {c: [8, 9]}, 10]\nd: &same [1/2, 1D1]\ne: *same\nf: []",
            "test"
        );
        Assert.That(root["a"].Items[1].Reals().ToArray(), Is.EqualTo([3, 4]));
        Assert.That(
            root["b"]
                .Items.Select(item =>
                    item.IsList ? item.Reals()[^1]
                    : item.IsMap ? item["c"].Items[0].Real
                    : 0
                ),
            Is.EqualTo([5, 7, 0, 8, 0])
        );
        Assert.That(root["b"].Items[4].Integer, Is.EqualTo(10));
        Assert.That(root["e"].Reals().ToArray(), Is.EqualTo([0.5, 10]));
        Assert.That(root["f"].Items, Is.Empty);
    }

    [TestCase("a:\n- [1, 2]\n- [3, nan]\n", "test:3: .*finite")]
    [TestCase("a: [1, 2\nb: 3\n", "test:[12]: .*not valid YAML")]
    [TestCase("a: [1]\na: [2]\n", "test:2: .*already given")]
    [TestCase("b: 1\n", "test:1: .*'a' is missing")]
    [TestCase("x: &x [1]\ny: &y [*x, *x]\na: [*y, *y]\n", "test:3: .*alias")]
    [TestCase("", "empty")]
    public void BadFile_IsRefusedWithItsLine(string text, string pattern) =>
        Assert.That(
            () => YamlFile.Parse(text, "test")["a"].Reals().Length,
            Throws.TypeOf<InputException>().With.Message.Matches(pattern)
        );

    [Test]
    public void WhateverThePlainParserAccepts_TheGeneralOneReadsAlike()
    {
        const string Clean = """
            # A comment
            phonopy:
              version: "4.4.0" # quoted
              Hall_symbol: "-R 3 2\"c"
              empty:
            points:
            - symbol: Na # 1
              coordinates: [  0.5, -1e-3,  2 ]
            -
              - - [ 'a', [b, "$\\Gamma$"] ]
                - 7
              -
            forces:
              - # 1
                - [ 1, 2 ]
            displacement:
              [ 1/2, .5 ]
            """;
        string[] scraps =
        [
            "",
            " ",
            "  ",
            "\n",
            "\n  ",
            "-",
            "- ",
            ":",
            ": ",
            "#",
            " #",
            "[",
            "]",
            ",",
            "'",
            "\"",
            "\\",
            "x",
            "k: ",
            "---\n",
            "...",
            "\t",
        ];
        var (random, accepted) = (new Random(5), 0);
        for (int trial = 0; trial < 4000; trial++)
        {
            string text = Clean;
            for (int edit = 0; edit < trial % 3; edit++)
                text = random.Next(text.Length - 3) is var at
                    ? text[..at] + scraps[random.Next(scraps.Length)] + text[(at + random.Next(3))..]
                    : "";
            if (ReadPlain(text) is not { } plain)
                continue;
            Assert.That(Show(plain), Is.EqualTo(Show(YamlFile.Parse(text, "test"))), text);
            accepted += trial % 3 == 0 ? 0 : 1;
        }

        Assert.That(ReadPlain(Clean), Is.Not.Null);
        Assert.That(accepted, Is.GreaterThan(400));
    }

    [Test]
    public void NestingPastTheLimit_IsRefused() =>
        Assert.That(
            () => YamlFile.Parse(new string('[', 200) + new string(']', 200), "test"),
            Throws.TypeOf<InputException>().With.Message.Contains("limit")
        );

    private static YamlNode? ReadPlain(string text)
    {
        try
        {
            using var source = TextSource.FromString(text, "test");
            return YamlFile.Read(new PlainYamlEvents(source), "test");
        }
        catch (PlainYamlEvents.NotPlainException)
        {
            return null;
        }
    }

    private static string Show(YamlNode node) =>
        node.IsMap ? $"{{{string.Join(", ", node.Entries.Select(entry => $"{entry.Key}: {Show(entry.Value)}"))}}}"
        : node.IsList ? $"[{string.Join(", ", node.Items.Select(Show))}]"
        : node.IsNull ? "null"
        : $"<{node.Text}>@{node.Line}";
}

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
    public void PlainParserWithItsHandOver_ReadsAndRefusesAsTheGeneralOne()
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
        using var folder = new ScratchFolder();
        var random = new Random(5);
        int accepted = 0;
        for (int trial = 0; trial < 4000; trial++)
        {
            string text = Clean;
            for (int edit = 0; edit < trial % 3; edit++)
            {
                int at = random.Next(text.Length - 3);
                text = text[..at] + scraps[random.Next(scraps.Length)] + text[(at + random.Next(3))..];
            }

            // The general parser drops a colon that starts a value, if it has met brackets before.
            if (text.Contains(" :-") || text.Contains(" :["))
                continue;
            var (outcome, handedOverAt) = ReadPlain(text);
            string expected = Outcome(() => YamlFile.Parse(text, "test"));
            if (expected.Contains(" tab"))
            {
                // The line of a tab is found by looking at the file itself.
                folder.Write("test", text);
                outcome = Outcome(() => YamlFile.Read(folder["test"]));
                expected = ReadGeneral(folder["test"]);
            }

            Assert.That(outcome, Is.EqualTo(expected), text);
            bool isEdited = trial % 3 > 0;
            if (isEdited && handedOverAt is null)
                accepted++;
        }

        Assert.That(ReadPlain(Clean).HandedOverAt, Is.Null);
        Assert.That(accepted, Is.GreaterThan(400));
    }

    [TestCase("    c: two words\nd: 1\n")]
    [TestCase("    c: folded\n\n      over lines\n")]
    [TestCase("    c: |\n      kept\n      # too")]
    [TestCase("  - &row {x: 1}\n  - *row\n")]
    [TestCase("d: [1,\n  2]\n")]
    [TestCase("    c: [1, 2\nd: 1\n")]
    public void LateDeparture_IsHandedOverAtItsLine(string rest)
    {
        string text = "a:\n  - [1, 2]\n\n  - b: 3\n" + rest;
        Assert.That(ReadPlain(text), Is.EqualTo((Outcome(() => YamlFile.Parse(text, "test")), (int?)5)));
    }

    [Test]
    public void NestingPastTheLimit_IsRefused() =>
        Assert.That(
            () => YamlFile.Parse(new string('[', 200) + new string(']', 200), "test"),
            Throws.TypeOf<InputException>().With.Message.Contains("limit")
        );

    private static (string Outcome, int? HandedOverAt) ReadPlain(string text)
    {
        using var source = TextSource.FromString(text, "test");
        var events = new PlainYamlEvents(source);
        return (Outcome(() => YamlFile.Read(events, "test")), events.HandedOverAt);
    }

    private static string ReadGeneral(string path)
    {
        using var text = InputFile.OpenText(path);
        return Outcome(() => YamlFile.Read(new GeneralYamlEvents(text, path), path));
    }

    private static string Outcome(Func<YamlNode> read)
    {
        try
        {
            return Show(read());
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }

    private static string Show(YamlNode node) =>
        node.IsMap ? $"{{{string.Join(", ", node.Entries.Select(entry => $"{entry.Key}: {Show(entry.Value)}"))}}}"
        : node.IsList ? $"[{string.Join(", ", node.Items.Select(Show))}]"
        : node.IsNull ? "null"
        : $"<{node.Text}>@{node.Line}";
}

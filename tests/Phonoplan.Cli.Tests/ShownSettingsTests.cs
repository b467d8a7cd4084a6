using System.Text.RegularExpressions;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli.Tests;

/// <summary>What the report shows for a setting, typed again, gives that setting.</summary>
public partial class ShownSettingsTests
{
    private static readonly string[] Guesses =
    [
        "true",
        "false",
        "auto",
        "2",
        "0.5",
        "2 2 2",
        "-1 1 1 1 -1 1 1 1 -1",
        "0 0 0 1/2 0 0",
        "2 2 2, 0 0 0 1 1",
        "2h",
        "qe",
        "ntrain=8",
        "cutoff = 4",
        "page.html",
        "it's $\\Gamma$ <b>",
        "--qos=long",
    ];

    [Test]
    public void EveryOptionOfEveryCommand_ReadsAsTyped()
    {
        using var scope = Assert.EnterMultipleScope();
        var untried = new SortedSet<string>();
        foreach (var command in Verbs.All)
        {
            var parser = new OptionSet(command.AllOptions);
            foreach (var option in command.AllOptions.SelectMany(group => group.Options))
            {
                if (!option.IsSupported || option.Names.Any(name => parser.Find(name) != option))
                    continue;
                var accepted = Accepted(option).ToList();
                if (accepted.Count == 0)
                    untried.Add(option.Name);
                foreach (var (text, value) in accepted)
                {
                    AssertTypesAgain(parser, option, text, value);
                    if (SettingText.For(option, value) is { Parts.IsEmpty: false } fromCode)
                        AssertTypesAgain(parser, option, fromCode, value);
                }
            }
        }

        Assert.That(untried, Is.Empty, "Add a value that these options take to the guesses.");
    }

    [Test]
    public void SettingsFromCode_ReadAsFlags()
    {
        var settings = Settings
            .Empty.With(CellOptions.PrimitiveAxes, new(Mat3.Diagonal(0.5, 1, 1)))
            .With(CellOptions.Symmetry, false)
            .With(DisplaceOptions.Random, new(null))
            .With(ModeFlags.QPoints, [new(0, 0, 0), new(0.5, 0, 0.5)]);
        Assert.That(
            string.Join(' ', SettingText.Shown(settings).Select(row => $"{row.Name} {row.Value}".Trim())),
            Is.EqualTo("--pa 0.5 0 0 0 1 0 0 0 1 --nosym --rd auto --qpoints 0 0 0 0.5 0 0.5")
        );
    }

    [Test]
    public void TheReport_ShowsTheAutomaticCellAsAuto()
    {
        using var bench = Samples.AlAs();
        bench.Succeeds("phonon --band auto --band-points 3 --report");
        string page = File.ReadAllText(bench.Folder["report.html"]);
        Assert.That(page, Does.Not.Contain("PrimitiveChoice").And.Match("--pa(<[^>]*>)+auto"));
    }

    private static IEnumerable<(OptionText Text, object Value)> Accepted(Option option)
    {
        foreach (string name in option.Names)
        foreach (string guess in Guesses.Concat(option.Placeholder.Split('|', StringSplitOptions.RemoveEmptyEntries)))
        {
            if (option.Arity == Arity.Many && guess.StartsWith("--", StringComparison.Ordinal))
                continue;
            var text = new OptionText(name, [guess]);
            object value;
            try
            {
                value = option.Parse(text);
            }
            catch (RefusalException)
            {
                continue;
            }

            yield return (text, value);
        }
    }

    private static void AssertTypesAgain(OptionSet parser, Option option, OptionText text, object value)
    {
        var (name, shown) = SettingText.Shown(Settings.Empty.Add(option, text)).Single();
        var again = name.StartsWith('-')
            ? parser.ParseCommandLine(ShellWords($"{name} {shown}")).Settings.Given.Single().Text
            : new(name, [shown]);
        if (value is bool || SettingText.Of(value) is not null)
            Assert.That(option.Parse(again), Is.EqualTo(value), $"{name} {shown}");
        else
            Assert.That(again.Words, Is.EqualTo(text.Words), $"{name} {shown}");
    }

    private static string[] ShellWords(string line) =>
        [
            .. Word()
                .Matches(line)
                .Select(word => string.Concat(word.Groups["part"].Captures.Select(part => part.Value))),
        ];

    [GeneratedRegex(@"(?:'(?<part>[^']*)'|\\(?<part>.)|(?<part>[^\s'\\]))+")]
    private static partial Regex Word();
}

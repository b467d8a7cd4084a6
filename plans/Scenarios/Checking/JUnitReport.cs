using System.Text;
using System.Xml;
using System.Xml.Linq;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>The JUnit XML that CI servers read. A plan that did not run is an error; anything else that is wrong is a failure.</summary>
internal static class JUnitReport
{
    public static void Write(Stream stream, IReadOnlyList<ScenarioResult> results)
    {
        var suites = results.Select(result => new XElement(
            "testsuite",
            Totals(result.Name, result.Cases, result.Seconds),
            result.Cases.Select(item => new XElement(
                "testcase",
                new XAttribute("classname", Legal(result.Name)),
                new XAttribute("name", Legal(item.Name)),
                new XAttribute("time", Math.Round(item.Seconds, 3)),
                item.Passed
                    ? null
                    : new XElement(
                        IsError(item) ? "error" : "failure",
                        new XAttribute("type", item.Status),
                        new XAttribute("message", Legal(item.Message.Split('\n')[0])),
                        Legal(item.Message)
                    )
            ))
        ));
        using var writer = XmlWriter.Create(stream, new() { Indent = true, Encoding = new UTF8Encoding(false) });
        var totals = Totals(
            "phonoplan check",
            [.. results.SelectMany(result => result.Cases)],
            results.Sum(result => result.Seconds)
        );
        new XElement("testsuites", totals, suites).Save(writer);
    }

    private static bool IsError(CheckCase item) =>
        item.Verdict is Verdict.DidNotRun && item.Result?.Error is not CheckFailedException;

    private static XAttribute[] Totals(string name, IReadOnlyList<CheckCase> cases, double seconds) =>
        [
            new("name", Legal(name)),
            new("tests", cases.Count),
            new("failures", cases.Count(item => !item.Passed && !IsError(item))),
            new("errors", cases.Count(IsError)),
            new("time", Math.Round(seconds, 3)),
        ];

    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "?")
        );
}

using System.Text;
using System.Xml;
using System.Xml.Linq;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>
/// The JUnit XML that CI servers read. A plan that did not run is an error; anything else that is wrong is a failure.
/// </summary>
internal static class JUnitReport
{
    public static void Write(Stream stream, IReadOnlyList<ScenarioResult> results)
    {
        var cases = results.SelectMany(result => result.Cases).ToList();
        var totals = Totals("phonoplan check", cases, results.Sum(result => result.Seconds));
        using var writer = XmlWriter.Create(stream, new() { Indent = true, Encoding = new UTF8Encoding(false) });
        new XElement("testsuites", totals, results.Select(Suite)).Save(writer);
    }

    private static XElement Suite(ScenarioResult result)
    {
        var cases = result.Cases.Select(item => Case(result.Name, item));
        return new("testsuite", Totals(result.Name, result.Cases, result.Seconds), cases);
    }

    private static XElement Case(string suite, CheckCase item) =>
        new(
            "testcase",
            new XAttribute("classname", Legal(suite)),
            new XAttribute("name", Legal(item.Name)),
            new XAttribute("time", Math.Round(item.Seconds, 3)),
            item.Passed ? null : Fault(item)
        );

    private static XElement Fault(CheckCase item) =>
        new(
            IsError(item) ? "error" : "failure",
            new XAttribute("type", item.Status),
            new XAttribute("message", Legal(item.Message.Split('\n')[0])),
            Legal(item.Message)
        );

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

using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Phonoplan.Plots.Reports;

namespace Phonoplan.Plots.Tests.Reports;

/// <summary>Opens a report from a file in headless Chromium.</summary>
internal static partial class Browser
{
    // Chromium's virtual time drives timers but not frames, so real frames would arrive or not as the machine's load has it.
    private const string FrameClock =
        "<script>requestAnimationFrame = draw => setTimeout(() => draw(performance.now()), 100);</script>";

    /// <summary>Runs the body of an async function once the page has loaded, and gives back what it returns.</summary>
    public static JsonElement Evaluate(Report report, string script)
    {
        string chromium = Outside.Program("chromium");
        using var folder = new ScratchFolder();
        using (var page = File.Create(folder["report.html"]))
            report.Save(page);
        File.WriteAllText(
            folder["report.html"],
            folder.Read("report.html").Replace("<body>", "<body>" + FrameClock, StringComparison.Ordinal)
                + $$"""
                <script>addEventListener("load", async () => {
                  const answer = await (async () => { {{script}} })().catch(error => ({ error: error.stack }));
                  document.body.replaceChildren(Object.assign(document.createElement("samp"), { textContent: JSON.stringify(answer) }));
                });</script>
                """
        );

        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            $"--user-data-dir={folder["profile"]}",
            "--window-size=1200,1400",
            "--virtual-time-budget=1000",
            "--dump-dom",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), // Chromium will not start as root without it.
        ];
        var result = Outside.Run(chromium, [.. flags, new Uri(folder["report.html"]).AbsoluteUri], timeoutSeconds: 120);
        var match = Answer().Match(result.Output);
        Assert.That(match.Success, result.Errors);
        var answer = JsonSerializer.Deserialize<JsonElement>(WebUtility.HtmlDecode(match.Groups[1].Value));
        Assert.That(answer.TryGetProperty("error", out var error), Is.False, error.ToString());
        return answer;
    }

    [GeneratedRegex("<samp>(.*)</samp>")]
    private static partial Regex Answer();
}

using System.Net;
using System.Text;

namespace Phonoplan.Plots.Reports;

/// <summary>One HTML page that needs no other file and no network. Every text in it is shown as it stands.</summary>
/// <param name="Title">The heading.</param>
public sealed record Report(string Title)
{
    // The browser itself then refuses any request that the page might make.
    private const string Policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    /// <summary>The warnings of the run.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>A band plot whose modes can be clicked and watched.</summary>
    public ModeViewer? Modes { get; init; }

    /// <summary>The figures, each with its caption.</summary>
    public ImmutableArray<(string Name, Figure Figure)> Figures { get; init; } = [];

    /// <summary>The settings that were given.</summary>
    public ImmutableArray<(string Name, string Value)> Settings { get; init; } = [];

    /// <summary>The files that were read, each with its SHA-256 hash.</summary>
    public ImmutableArray<(string Name, string Sha256)> Inputs { get; init; } = [];

    /// <summary>The names of the files that were written.</summary>
    public ImmutableArray<string> Outputs { get; init; } = [];

    /// <summary>Writes the page as UTF-8.</summary>
    public void Save(Stream stream)
    {
        using var page = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        page.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(Title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Escape(Title)}</h1>
            <p class="note">Made by Phonoplan {Product.Version}</p>

            """
        );
        WriteSection("Warnings", Warnings.Select(text => $"""<p class="warning">{Escape(text)}</p>"""));
        if (Modes is not null)
            WriteSection("Modes", [Modes.ToHtml()]);
        if (!Figures.IsEmpty)
            WriteSection("Figures", Figures.Select(entry => FigureHtml(entry.Name, entry.Figure)));
        WriteSection("Settings", Table("Option", "Value", Settings));
        WriteSection("Inputs", Table("File", "SHA-256", Inputs));
        if (!Outputs.IsEmpty)
            WriteSection("Outputs", [$"<p><code>{Escape(string.Join(", ", Outputs))}</code></p>"]);
        page.Write("</body>\n</html>\n");

        void WriteSection(string heading, IEnumerable<string> parts)
        {
            string body = string.Join('\n', parts.DefaultIfEmpty("<p>None.</p>"));
            page.Write($"<section id=\"{heading.ToLowerInvariant()}\">\n<h2>{heading}</h2>\n{body}\n</section>\n");
        }
    }

    internal static string Escape(string text) => WebUtility.HtmlEncode(text);

    internal static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    internal static string ImageAddress(Figure figure)
    {
        using var svg = new MemoryStream();
        figure.Save(svg, FigureFormat.Svg);
        return "data:image/svg+xml;base64," + Convert.ToBase64String(svg.ToArray());
    }

    private static string FigureHtml(string name, Figure figure)
    {
        string image = $"""<img src="{ImageAddress(figure)}" alt="{Escape(name)}">""";
        return $"<figure>{image}<figcaption>{Escape(name)}</figcaption></figure>";
    }

    private static IEnumerable<string> Table(string left, string right, ImmutableArray<(string Key, string Value)> rows)
    {
        if (rows.IsEmpty)
            return [];
        var lines = rows.Select(row => $"<tr><td>{Escape(row.Key)}</td><td>{Escape(row.Value)}</td></tr>");
        return [$"<table><tr><th>{left}</th><th>{right}</th></tr>", .. lines, "</table>"];
    }
}

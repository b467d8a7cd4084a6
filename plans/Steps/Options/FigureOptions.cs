using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options of every command that draws.</summary>
internal static class FigureOptions
{
    public static readonly Option<bool> Legend = Option.Switch(
        "--legend !--nolegend",
        "Show legends however long, or never (default: up to 16 entries)."
    );

    public static readonly Option<string> Report = new(
        "--report REPORT",
        Arity.Page,
        "[FILE]",
        "Write one HTML page with the figures, warnings, settings and inputs (default: report.html).",
        ReportName
    );

    public static readonly OptionGroup Group = new(
        "Figures",
        [OutputOptions.Plot, OutputOptions.SavePdf, OutputOptions.PlotFormat, Legend, Report]
    );

    public static int LongestLegend(Settings settings) =>
        settings.Maybe(Legend) switch
        {
            null => 16,
            true => int.MaxValue,
            false => 0,
        };

    // Empty when switched off. Insisting on the extension keeps a slip from replacing a data file.
    private static string ReportName(OptionText text)
    {
        if (Path.GetExtension(text.Value).ToLowerInvariant() is ".html" or ".htm")
            return text.Value;
        return text.Value.Trim('.').ToUpperInvariant() switch
        {
            "TRUE" => "report.html",
            "FALSE" => "",
            _ => throw text.Refuse($"cannot be written to '{text.Value}'.", "give a name that ends in .html."),
        };
    }
}

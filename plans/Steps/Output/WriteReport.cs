using System.Security.Cryptography;
using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plots.Reports;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// The last step of a plan: under --report, stages a page with what the plan has drawn, warned of and read.
/// </summary>
internal sealed class WriteReport() : Step("write-report", [], [])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(ModeViewer), typeof(CellSet)];

    protected override void Run(StepContext run)
    {
        if (run.Settings.Get(FigureOptions.Report, "") is not { Length: > 0 } name)
            return;
        var job = run.Job;
        var journal = run.Journal;
        var modes = run.Find<ModeViewer>();

        // The viewer of the modes draws the bands itself.
        var drawn = run.Find<Gallery>()?.Figures ?? [];
        var figures = drawn.Where(figure => modes is null || figure.Name != DrawPhonons.BandFigure);
        var settingFiles = job.Settings.Given.Select(given => given.Text.Path).OfType<string>();
        var inputs = settingFiles.Union(journal.Inputs);
        string subject = run.Find<CellSet>() is { } cells ? $"{cells.Primitive.Formula}: " : "";
        Report MakeReport() =>
            new($"{subject}phonoplan {job.Command}")
            {
                Warnings = journal.Warnings,
                Modes = modes,
                Figures = [.. figures.Select(figure => (figure.Name, figure.Make()))],
                Settings = [.. SettingText.Shown(job.Settings)],
                Inputs = [.. inputs.Select(path => (Shown(job, path), Hash(path)))],
                Outputs = [.. journal.Outputs.Select(file => file.Name)],
            };
        run.Write(name, stream => MakeReport().Save(stream));
    }

    private static string Shown(Job job, string path) =>
        job.Folder.Length == 0 ? path : Path.GetRelativePath(job.Folder, path);

    // Of the bytes as stored, so that sha256sum agrees. A pipe has no length, and cannot be read a second time.
    private static string Hash(string path)
    {
        if (!HasLength(path))
            return "none: empty, or not a regular file";
        using var stream = InputFile.OpenRaw(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    private static bool HasLength(string path)
    {
        if (!File.Exists(path))
            return false;
        var target = File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
        return target is FileInfo { Exists: true, Length: > 0 };
    }
}

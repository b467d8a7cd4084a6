using Phonoplan.Formats.Conductivity;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages files of linewidths, so that none replaces a richer one without a copy being kept.</summary>
internal static class LinewidthOutput
{
    public static void Stage(StepContext run, LinewidthContents contents, params IReadOnlyCollection<StagedFile> files)
    {
        var replaced = new List<string>();
        var copies = new List<StagedFile>();
        foreach (string path in files.Select(file => run.Job.OutputPathOf(file.Name)))
        {
            if (KeptLinewidths.PlaceFor(path, contents) is not { } copy)
                continue;
            replaced.Add(path);
            copies.Add(new(Path.GetFileName(copy), stream => KeptLinewidths.Copy(path, stream)));
        }

        if (copies.Count > 0)
            run.Notice(
                $"{FirstOf(replaced)} held more than this run gives, which is kept in "
                    + $"{FirstOf([.. copies.Select(copy => copy.Name)])}."
            );
        run.WriteAll([.. copies, .. files]);
    }

    /// <summary>Such as "kappa-m444-g0.hdf5 and 7 more".</summary>
    public static string FirstOf(List<string> paths) =>
        Path.GetFileName(paths[0]) + (paths.Count > 1 ? $" and {paths.Count - 1} more" : "");
}

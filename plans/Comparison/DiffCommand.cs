using Phonoplan.Comparing;
using Phonoplan.Formats;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Comparing;

internal sealed class DiffCommand : Command
{
    public override string Name => "diff";

    public override string Summary =>
        "Compare two files or folders in phonopy's formats as physics, and name the likely cause of a difference.";

    public override string Arguments => "REFERENCE OTHER";

    public override ImmutableArray<OptionGroup> Options => [DiffOptions.Group];

    public override ImmutableArray<string> Examples =>
        ["diff reference/band.yaml mine/band.hdf5", "diff reference mine --frequency 1e-3"];

    public override int Run(Job job)
    {
        if (job.Arguments is not [var first, var second])
            throw new RefusalException(
                $"diff takes two files or folders, but was given {job.Arguments.Length}.",
                "name the reference, then the other."
            );
        var (reference, other, tolerances) = (
            job.PathOf(first),
            job.PathOf(second),
            DiffOptions.Tolerances(job.Settings)
        );
        foreach (string path in (string[])[reference, other])
            if (!Path.Exists(path))
                throw new InputException(
                    path,
                    0,
                    "there is no such file or folder.",
                    "check the name and the working folder."
                );

        var pairs = Pair(reference, other);
        int same = pairs.Count(pair =>
            Show(
                pair.Name,
                pair.Other is null ? null : FileComparison.Compare(pair.Reference, pair.Other, tolerances),
                job.Log
            )
        );
        if (!Directory.Exists(reference))
            return same == 1 ? 0 : 1;

        var used = pairs.Select(pair => pair.Other).ToHashSet();
        if (FilePairs.Names(other).Where(name => !used.Contains(Path.Combine(other, name))).ToList() is [_, ..] extra)
            job.Log.Write(MessageKind.Summary, $"Not compared, as only {second} has them: {string.Join(", ", extra)}");
        job.Log.Write(MessageKind.Summary, $"{same} of {pairs.Length} files are the same.");
        return same == pairs.Length ? 0 : 1;
    }

    private static (string Name, string Reference, string? Other)[] Pair(string reference, string other)
    {
        string name = Path.GetFileName(reference);
        if (!Directory.Exists(reference))
            return [(name, reference, Directory.Exists(other) ? FilePairs.Find(other, name) : other)];
        if (!Directory.Exists(other))
            throw new InputException(
                other,
                0,
                "this is a file, but the reference is a folder.",
                "name two files, or two folders."
            );
        return FilePairs.Names(reference) is [_, ..] names
            ? [.. names.Select(file => (file, Path.Combine(reference, file), FilePairs.Find(other, file)))]
            : throw new InputException(
                reference,
                0,
                "the folder holds no file to compare.",
                "name the folder that holds the reference's results."
            );
    }

    private static bool Show(string name, DiffReport? report, IJobLog log)
    {
        if (report is null)
            log.Write(MessageKind.Result, $"MISSING  {name}");
        else
        {
            log.Write(
                report.IsSame ? MessageKind.Summary : MessageKind.Result,
                $"{(report.IsSame ? "same   " : "DIFFERS")}  {name}"
            );
            foreach (var difference in report.Differences)
                log.Write(MessageKind.Result, $"  {difference}".ReplaceLineEndings("\n  "));
            foreach (var (quantity, error) in report.Agreed)
                log.Write(MessageKind.Detail, FormattableString.Invariant($"  {quantity}: within {error:G2}"));
            foreach (string note in report.Notes)
                log.Write(MessageKind.Summary, $"  note: {note}");
        }

        return report is { IsSame: true };
    }
}

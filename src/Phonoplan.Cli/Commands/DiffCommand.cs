using Phonoplan.Comparing;
using Phonoplan.Formats;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Ports;

namespace Phonoplan.Cli.Commands;

/// <summary>Compares results as physics.</summary>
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
        string reference = Existing(job.PathOf(first));
        string other = Existing(job.PathOf(second));
        var tolerances = DiffOptions.Tolerances(job.Settings);
        if (Directory.Exists(reference))
            return CompareFolders(reference, other, second, tolerances, job.Log);

        string name = Path.GetFileName(reference);
        string? partner = Directory.Exists(other) ? FilePairs.Find(other, name) : other;
        return CompareFiles(name, reference, partner, tolerances, job.Log) ? 0 : 1;
    }

    private static string Existing(string path)
    {
        if (!Path.Exists(path))
            throw Refuse(path, "there is no such file or folder.", "check the name and the working folder.");
        return path;
    }

    private static InputException Refuse(string path, string cause, string fix) => new(path, 0, cause, fix);

    private static int CompareFolders(
        string reference,
        string other,
        string otherAsTyped,
        DiffTolerances tolerances,
        IJobLog log
    )
    {
        if (!Directory.Exists(other))
            throw Refuse(other, "this is a file, but the reference is a folder.", "name two files, or two folders.");
        string[] names = FilePairs.Names(reference);
        if (names.Length == 0)
            throw Refuse(
                reference,
                "the folder holds no file to compare.",
                "name the folder that holds the reference's results."
            );

        int same = 0;
        var partners = new HashSet<string?>();
        var unreadable = new List<string>();
        foreach (string name in names)
        {
            string? partner = FilePairs.Find(other, name);
            partners.Add(partner);
            try
            {
                if (CompareFiles(name, Path.Combine(reference, name), partner, tolerances, log))
                    same++;
            }
            catch (Exception error) when (error is RefusalException or IOException or UnauthorizedAccessException)
            {
                unreadable.Add(name);
                log.Write(MessageKind.Result, $"UNREADABLE  {name}");
                log.Write(MessageKind.Result, Indented(error.Message));
            }
        }

        string[] extra = [.. FilePairs.Names(other).Where(name => !partners.Contains(Path.Combine(other, name)))];
        if (extra.Length > 0)
            log.Write(
                MessageKind.Summary,
                $"Not compared, as only {otherAsTyped} has them: {string.Join(", ", extra)}"
            );
        log.Write(MessageKind.Summary, $"{same} of {names.Length} files are the same.");
        if (unreadable.Count > 0)
            throw new RefusalException(
                $"{unreadable.Count} of {names.Length} files could not be compared: {string.Join(", ", unreadable)}.",
                "mend or remove them; the report gives the cause for each."
            );
        return same == names.Length ? 0 : 1;
    }

    /// <summary>Prints the verdict on a file and its partner, and returns whether they are the same.</summary>
    private static bool CompareFiles(string name, string path, string? partner, DiffTolerances tolerances, IJobLog log)
    {
        if (partner is null)
        {
            log.Write(MessageKind.Result, $"MISSING  {name}");
            return false;
        }

        var report = FileComparison.Compare(path, partner, tolerances);
        if (report.IsSame)
            log.Write(MessageKind.Summary, $"same     {name}");
        else
            log.Write(MessageKind.Result, $"DIFFERS  {name}");
        foreach (var difference in report.Differences)
            log.Write(MessageKind.Result, Indented(difference.ToString()));
        foreach (var (quantity, error) in report.Agreed)
            log.Write(MessageKind.Detail, FormattableString.Invariant($"  {quantity}: within {error:G2}"));
        foreach (string note in report.Notes)
            log.Write(MessageKind.Summary, $"  note: {note}");
        return report.IsSame;
    }

    private static string Indented(string text) => $"  {text}".ReplaceLineEndings("\n  ");
}

using System.Security.Cryptography;
using System.Text;

namespace Phonoplan.Harness;

/// <summary>A folder with one golden file for each plan of a set.</summary>
public sealed class GoldenFolder(string path)
{
    /// <summary>How the name of every golden file ends.</summary>
    public const string Suffix = ".verified.yaml";

    // File systems allow 255 bytes for a name.
    private const int LongestName = 150;
    private const int LongestCutName = 140;
    private const int HashDigits = 8;

    private static readonly string[] CiVariables =
    [
        "CI",
        "GITHUB_ACTIONS",
        "GITLAB_CI",
        "TF_BUILD",
        "JENKINS_URL",
        "TEAMCITY_VERSION",
    ];

    /// <summary>Whether the environment says that this is a CI server, where accepting is refused.</summary>
    public static bool IsUnderCi =>
        CiVariables.Any(name =>
            Environment.GetEnvironmentVariable(name)?.ToLowerInvariant() is not (null or "" or "0" or "false")
        );

    /// <summary>The folder.</summary>
    public string Path { get; } = System.IO.Path.GetFullPath(path);

    /// <summary>How close numbers must be.</summary>
    public Tolerances Tolerances { get; init; } = new();

    /// <summary>The significant digits written; by default all.</summary>
    public int? Digits { get; init; }

    /// <summary>
    /// Whether to write the files that are missing or differ, and delete orphans. Files within tolerance stay as they
    /// are.
    /// </summary>
    /// <exception cref="PlanException">Set under CI, where a changed number must fail.</exception>
    public bool Accept
    {
        get;
        init
        {
            if (value && IsUnderCi)
                throw new PlanException(
                    "Golden files are not accepted under CI. "
                        + "Accept them on your own machine, review them and commit them."
                );
            field = value;
        }
    }

    /// <summary>The path of a plan's golden file: the names of its actions, joined by dots.</summary>
    public string FileOf(Plan plan)
    {
        static bool IsSafe(char c) => char.IsAsciiLetterOrDigit(c) || c is '-' or '_';
        static string Safe(string action) => string.Concat(action.Select(c => IsSafe(c) ? c : '_'));
        string name = string.Join('.', plan.Names.Select(Safe));

        // A name that had to be changed or cut could equal another's, so a hash tells them apart.
        if (name.Length > LongestName || !plan.Names.All(action => action.All(IsSafe)))
        {
            byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', plan.Names)));
            name = $"{name[..Math.Min(name.Length, LongestCutName)]}.{Convert.ToHexStringLower(hash)[..HashDigits]}";
        }

        return System.IO.Path.Combine(Path, name + Suffix);
    }

    /// <summary>Judges every plan of a run, then every orphan.</summary>
    public IReadOnlyList<GoldenResult> Check(RunResult run) =>
        [.. run.Plans.Select(Check), .. CheckOrphans(run.Plans.Select(result => result.Plan))];

    /// <summary>Judges one plan.</summary>
    public GoldenResult Check(PlanResult result)
    {
        var judged = Judge(result, FileOf(result.Plan));
        if (!Accept || judged.Verdict is Verdict.Matches or Verdict.DidNotRun)
            return judged;
        Directory.CreateDirectory(Path);
        string temporary = $"{judged.File}.tmp";
        try
        {
            File.WriteAllText(temporary, GoldenYaml.Format(result.Records, Digits));
            File.Move(temporary, judged.File, overwrite: true);
        }
        finally
        {
            File.Delete(temporary); // What a full disk left half written.
        }

        return judged with
        {
            Verdict = Verdict.Accepted,
            Message = judged.Verdict is Verdict.Differs ? judged.Message : "",
        };
    }

    /// <summary>Judges the golden files that belong to none of the plans.</summary>
    public IReadOnlyList<GoldenResult> CheckOrphans(IEnumerable<Plan> plans)
    {
        string[] files = Directory.Exists(Path) ? Directory.GetFiles(Path, $"*{Suffix}") : [];
        return [.. files.Except(plans.Select(FileOf)).Order(StringComparer.Ordinal).Select(JudgeOrphan)];
    }

    private GoldenResult JudgeOrphan(string file)
    {
        if (!Accept)
            return new(file, Verdict.Orphaned, null, [], "no plan uses this golden file");
        File.Delete(file);
        return new(file, Verdict.Accepted, null, [], "deleted, as no plan uses it");
    }

    private GoldenResult Judge(PlanResult result, string file)
    {
        if (result.Outcome is not Outcome.Passed)
            return new(file, Verdict.DidNotRun, result, [], result.Reason);
        if (!File.Exists(file))
            return new(file, Verdict.Missing, result, [], $"there is no golden file {file}");
        try
        {
            var mismatches = Comparison.Between(GoldenYaml.Read(file), result.Records, Tolerances);
            var verdict = mismatches.Count == 0 ? Verdict.Matches : Verdict.Differs;
            return new(file, verdict, result, mismatches, string.Join('\n', mismatches));
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return new(file, Verdict.Unreadable, result, [], error.Message);
        }
    }
}

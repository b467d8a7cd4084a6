using System.Security.Cryptography;
using System.Text;

namespace Phonoplan.Harness;

/// <summary>How a plan stands to its golden file.</summary>
public enum Verdict
{
    /// <summary>Every value is within its tolerance.</summary>
    Matches,

    /// <summary>The plan ran, and a value differs.</summary>
    Differs,

    /// <summary>The plan did not reach its end, so nothing was compared.</summary>
    DidNotRun,

    /// <summary>The plan has no golden file.</summary>
    Missing,

    /// <summary>The golden file is not readable YAML.</summary>
    Unreadable,

    /// <summary>The golden file belongs to no plan.</summary>
    Orphaned,

    /// <summary>The golden file was written anew, or deleted as an orphan.</summary>
    Accepted,
}

/// <summary>The verdict on one golden file.</summary>
/// <param name="File">Its path.</param>
/// <param name="Verdict">The verdict.</param>
/// <param name="Result">The plan's result; null for an orphan.</param>
/// <param name="Mismatches">The keys that differ.</param>
/// <param name="Message">The reason in words; empty for a match.</param>
public sealed record GoldenResult(
    string File,
    Verdict Verdict,
    PlanResult? Result,
    IReadOnlyList<Mismatch> Mismatches,
    string Message
)
{
    /// <summary>Whether the file matches or was accepted.</summary>
    public bool Passed => Verdict is Verdict.Matches or Verdict.Accepted;
}

/// <summary>A folder with one golden file for each plan of a set.</summary>
public sealed class GoldenFolder(string path)
{
    /// <summary>How the name of every golden file ends.</summary>
    public const string Suffix = ".verified.yaml";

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

    /// <summary>Whether to write the files that are missing or differ, and delete orphans. Files within tolerance stay as they are.</summary>
    /// <exception cref="PlanException">Set under CI, where a changed number must fail.</exception>
    public bool Accept
    {
        get;
        init =>
            field =
                value && IsUnderCi
                    ? throw new PlanException(
                        "Golden files are not accepted under CI. Accept them on your own machine, review them and commit them."
                    )
                    : value;
    }

    /// <summary>The path of a plan's golden file: the names of its actions, joined by dots.</summary>
    public string FileOf(Plan plan)
    {
        static bool IsSafe(char c) => char.IsAsciiLetterOrDigit(c) || c is '-' or '_';
        string name = string.Join(
            '.',
            plan.Names.Select(action => string.Concat(action.Select(c => IsSafe(c) ? c : '_')))
        );
        // A name that had to be changed or cut could equal another's, so a hash tells them apart.
        if (name.Length > 150 || !plan.Names.All(action => action.All(IsSafe)))
            name =
                $"{name[..Math.Min(name.Length, 140)]}.{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', plan.Names))))[..8]}";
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
        string[] orphans = Directory.Exists(Path)
            ? [.. Directory.GetFiles(Path, $"*{Suffix}").Except(plans.Select(FileOf)).Order(StringComparer.Ordinal)]
            : [];
        if (Accept)
            Array.ForEach(orphans, File.Delete);
        return
        [
            .. orphans.Select(file => new GoldenResult(
                file,
                Accept ? Verdict.Accepted : Verdict.Orphaned,
                null,
                [],
                Accept ? "deleted, as no plan uses it" : "no plan uses this golden file"
            )),
        ];
    }

    private GoldenResult Judge(PlanResult result, string file)
    {
        if (result.Outcome is not Outcome.Passed)
            return new(
                file,
                Verdict.DidNotRun,
                result,
                [],
                $"{(result.FailedAction is { } action ? $"in {action}: " : "")}{result.Error?.Message}"
            );
        if (!File.Exists(file))
            return new(file, Verdict.Missing, result, [], $"there is no golden file {file}");
        try
        {
            var mismatches = Comparison.Between(GoldenYaml.Read(file), result.Records, Tolerances);
            return new(
                file,
                mismatches.Count == 0 ? Verdict.Matches : Verdict.Differs,
                result,
                mismatches,
                string.Join('\n', mismatches)
            );
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return new(file, Verdict.Unreadable, result, [], error.Message);
        }
    }
}

using Phonoplan.Formats.Text;
using Phonoplan.Jobs;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// What a plan has read, warned of and is going to write. It lives in memory, so each branch has its own.
/// </summary>
internal sealed record Journal(
    ImmutableArray<string> Inputs,
    ImmutableArray<string> Warnings,
    ImmutableArray<StagedFile> Outputs
)
{
    public static Journal Empty { get; } = new([], [], []);

    /// <summary>Writes every staged file, or none.</summary>
    public void Commit(Job job)
    {
        if (Outputs.IsEmpty)
            return;
        AtomicFile.WriteAll(Outputs.Select(file => (job.OutputPathOf(file.Name), (Action<Stream>)file.WriteTo)));
        var names = Outputs.Select(file => file.Name).ToList();
        string listed =
            names.Count <= 8
                ? string.Join(", ", names)
                : $"{string.Join(", ", names[..3])}, … {string.Join(", ", names[^2..])} ({names.Count} files)";
        job.Log.Write(
            MessageKind.Summary,
            $"Wrote {listed}{(job.OutputFolder == job.Folder ? "" : $" in {job.OutputFolder}")}"
        );
    }
}

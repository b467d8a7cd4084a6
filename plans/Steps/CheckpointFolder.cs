using Phonoplan.Jobs;

namespace Phonoplan.Plans.Steps;

/// <summary>Where a run keeps finished work. Only a command puts one in memory, so a check writes nothing.</summary>
/// <remarks>Jobs that share a folder each remove only the files that they used.</remarks>
internal sealed class CheckpointFolder(Job job)
{
    private readonly string path = job.OutputPathOf($"{job.Command}-checkpoint");
    private ImmutableHashSet<string> used = [];

    public string Name => Path.GetFileName(path);

    public string PathOf(string name) => Path.Combine(path, name);

    public void Use(string file) => ImmutableInterlocked.Update(ref used, files => files.Add(file));

    /// <summary>Called once the results are safely written.</summary>
    public void Clear()
    {
        if (used.IsEmpty)
            return;
        try
        {
            foreach (string file in used)
            foreach (string leftover in Directory.GetFiles(path, $".{Path.GetFileName(file)}.*.tmp").Append(file))
                File.Delete(leftover);
            if (Directory.GetFileSystemEntries(path).Length == 0)
                Directory.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another job is using the folder, or has removed it. What is left does no harm.
        }
    }
}

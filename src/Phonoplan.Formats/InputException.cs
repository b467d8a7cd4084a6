namespace Phonoplan.Formats;

/// <summary>A file cannot be used as it is. The message gives the file, the line, the cause and the fix.</summary>
/// <param name="path">The file, as the user named it.</param>
/// <param name="line">The line, from 1; 0 when the fault is in the file as a whole.</param>
/// <param name="cause">What is wrong, as a sentence that starts in lower case.</param>
/// <param name="fix">What the user should do next.</param>
public sealed class InputException(string path, int line, string cause, string fix) : RefusalException(cause, fix)
{
    /// <summary>The file.</summary>
    public string Path { get; } = path;

    /// <summary>The line, from 1; 0 when the fault is in the file as a whole.</summary>
    public int Line { get; } = line;

    /// <inheritdoc/>
    public override string Message => Line > 0 ? $"{Path}:{Line}: {base.Message}" : $"{Path}: {base.Message}";

    /// <summary>Runs physics on a file's data, and gives that file's name to a refusal that has none.</summary>
    internal static T Blame<T>(string path, int line, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (RefusalException refusal) when (refusal is not InputException)
        {
            throw new InputException(path, line, refusal.Cause, refusal.Fix) { Remedies = refusal.Remedies };
        }
    }
}

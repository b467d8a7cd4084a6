using Phonoplan.Formats;

namespace Phonoplan.Plans.Steps;

/// <summary>A file that will be written once the whole plan has succeeded.</summary>
internal sealed record StagedFile(string Name, Action<Stream> Write)
{
    /// <summary>Runs the writer. A refusal, as of a number that is not finite, gets the file's name.</summary>
    public void WriteTo(Stream stream)
    {
        try
        {
            Write(stream);
        }
        catch (RefusalException refusal) when (refusal is not InputException)
        {
            throw new InputException(Name, 0, refusal.Cause, refusal.Fix) { Remedies = refusal.Remedies };
        }
    }
}

namespace Phonoplan.Formats.Text;

/// <summary>Tells a write that the system refused from a fault of our own.</summary>
internal static class WriteFailure
{
    public const string Fix = "check the permissions, the free disk space and the limit on file size (ulimit -f).";

    /// <summary>The system's reason, or null if the error is of another kind. A library may have wrapped it.</summary>
    public static string? ReasonOf(Exception? error) =>
        error switch
        {
            null => null,
            UnauthorizedAccessException { InnerException: IOException inner } => Sentence(inner.Message),
            IOException or UnauthorizedAccessException => Sentence(error.Message),
            ArgumentOutOfRangeException when IsTooLarge(error) => "it is larger than the limit on file size.",
            _ => ReasonOf(error.InnerException),
        };

    // The runtime reports EFBIG as a bad argument, which only its text tells from others.
    private static bool IsTooLarge(Exception error) =>
        error.Message.Contains("too large for the file system", StringComparison.Ordinal);

    private static string Sentence(string text) => text.TrimEnd('.') + ".";
}

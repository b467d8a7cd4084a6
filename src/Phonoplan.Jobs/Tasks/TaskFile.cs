using System.Security.Cryptography;
using System.Text;

namespace Phonoplan.Jobs;

/// <summary>An input of a task.</summary>
/// <remarks>It is held in memory, so editing the original during a run cannot part a result from its key.</remarks>
internal sealed class TaskFile(string name, byte[] content)
{
    private const int HashBytes = 16;

    public TaskFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }

    public string Name => name;

    public byte[] Content => content;

    public string Hash { get; } = HashOf(content);

    /// <summary>Whether all tasks get a link to one copy, which suits a large file that is only read.</summary>
    public bool IsShared { get; init; }

    public bool IsExecutable { get; private init; }

    public static TaskFile Read(string path, string name, bool isShared = false)
    {
        try
        {
            return new(name, File.ReadAllBytes(path))
            {
                IsShared = isShared,
                IsExecutable =
                    !OperatingSystem.IsWindows() && File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute),
            };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Formats.InputException(
                path,
                0,
                File.Exists(path) ? $"the file cannot be read: {error.Message}" : "there is no such file.",
                "check its name and permissions."
            );
        }
    }

    /// <summary>The first 128 bits of SHA-256.</summary>
    public static string HashOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, HashBytes);

    public static string HashOfFile(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file), 0, HashBytes);
    }
}

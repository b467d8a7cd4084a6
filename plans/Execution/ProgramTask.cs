using System.Security.Cryptography;
using System.Text;

namespace Phonoplan.Plans.Execution;

/// <summary>One run of a program, in an empty folder of its own. Tasks that differ only in label and check share a result.</summary>
/// <param name="Label">What messages call it, such as "supercell 3".</param>
/// <param name="Program">The program.</param>
/// <param name="Arguments">Its arguments, each of which reaches it as it is.</param>
internal sealed record ProgramTask(string Label, Executable Program, ImmutableArray<string> Arguments)
{
    public ImmutableArray<TaskFile> Inputs { get; init; } = [];

    /// <summary>The files that must be there afterwards.</summary>
    public ImmutableArray<string> Outputs { get; init; } = [];

    /// <summary>NAME=value, on top of the driver's own environment.</summary>
    public ImmutableArray<string> Environment { get; init; } = [];

    /// <summary>The input file that the program reads as its standard input, if any.</summary>
    public string? StandardInput { get; init; }

    /// <summary>The file that takes what the program prints. By default that goes to the log, with its errors.</summary>
    public string? StandardOutput { get; init; }

    /// <summary>Given the folder of a run that ended well, fails it with a <see cref="RefusalException"/> if its outputs are unfit.</summary>
    public Action<string>? Check { get; init; }

    /// <summary>The hash of everything that the result depends on.</summary>
    public string Key()
    {
        IEnumerable<string>[] lists =
        [
            [Program.Identity, StandardInput ?? "", StandardOutput ?? ""],
            Arguments,
            Outputs.Order(StringComparer.Ordinal),
            Environment.Order(StringComparer.Ordinal),
            Inputs
                .OrderBy(file => file.Name, StringComparer.Ordinal)
                .SelectMany(file => (string[])[file.Name, file.Hash]),
        ];

        // With each word's length before it, no two tasks have the same text.
        string text = string.Join(
            '\n',
            lists.Select(words => string.Concat(words.Select(word => $"{word.Length}:{word}")))
        );
        return TaskFile.HashOf(Encoding.UTF8.GetBytes(text));
    }
}

/// <summary>An input of a task. It is held in memory, so that editing the original during a run cannot part a result from its key.</summary>
internal sealed class TaskFile(string name, byte[] content)
{
    public TaskFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }

    public string Name => name;

    public byte[] Content => content;

    public string Hash { get; } = HashOf(content);

    /// <summary>Whether all tasks get a link to one copy. It suits a large file that the program never writes to.</summary>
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
    public static string HashOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, 16);

    public static string HashOfFile(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file), 0, 16);
    }
}

using System.Text;

namespace Phonoplan.Jobs;

/// <summary>One run of a program, in an empty folder of its own.</summary>
/// <remarks>Tasks that differ only in label and check share a result.</remarks>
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

    /// <summary>The file that takes what the program prints. By default that goes to the log.</summary>
    public string? StandardOutput { get; init; }

    /// <summary>Given the folder of a run that ended well, throws a refusal if its outputs are unfit.</summary>
    public Action<string>? Check { get; init; }

    /// <summary>The hash of everything that the result depends on.</summary>
    /// <remarks>Any change to its recipe loses every result that users have cached.</remarks>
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

using System.Diagnostics.CodeAnalysis;
using Phonoplan.Cli.Commands;
using Phonoplan.Formats.Text;
using Phonoplan.Jobs;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli;

/// <summary>The phonoplan command: parses, picks a plan, runs it, and turns the outcome into an exit code.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The streams belong to the caller.")]
internal sealed class Tool(TextWriter standardOutput, TextWriter standardError)
{
    private const int Refused = 2,
        OurBug = 70,
        Interrupted = 130;

    private readonly WatchedWriter output = new(standardOutput);
    private readonly WatchedWriter errors = new(standardError);

    /// <summary>The folder that relative names start from; empty for the working folder.</summary>
    public string Folder { get; init; } = "";

    public bool ShowsProgress { get; init; }

    public Interrupts? Interrupts { get; init; }

    public int Run(string[] words)
    {
        var log = new ConsoleLog(output, errors, ShowsProgress);
        int code;
        try
        {
            code = Dispatch(words, log);
        }
        catch (Exception error)
        {
            (code, string message) = Explain(error);
            log.Error(message);
        }

        if (output.Failure is { } reason)
            log.Error(
                $"standard output cannot be written: {reason} The command went on without it.\n"
                    + "  fix: send it to a file on a disk with room, or to /dev/null."
            );

        // What could not be printed may have been the result, or a warning about it.
        bool isTextLost = output.Failure is not null || errors.Failure is not null;
        return isTextLost ? Math.Max(code, Refused) : code;
    }

    private static (int Code, string Message) Explain(Exception error) =>
        error switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            RefusalException refusal => (Refused, RemedyFlags.MessageOf(refusal)),
            OperationCanceledException => (Interrupted, "interrupted. Run the same command to go on."),
            OutOfMemoryException => (
                Refused,
                "the calculation ran out of memory.\n  fix: use a smaller mesh or cell, or a machine with more memory."
            ),
            _ when WriteFailure.ReasonOf(error) is { } reason => (
                Refused,
                $"a file cannot be read or written: {reason}\n  fix: {WriteFailure.Fix}"
            ),
            _ => (
                OurBug,
                $"this is a bug in Phonoplan, not in your input. Please report it with the text below.\n{error}"
            ),
        };

    private static int Verbosity(Settings settings) =>
        (
            settings.Maybe(CommonOptions.LogLevel),
            settings.Is(CommonOptions.Quiet),
            settings.Is(CommonOptions.Verbose)
        ) switch
        {
            ({ } level, _, _) => level,
            (_, true, _) => 0,
            (_, _, var isVerbose) => isVerbose ? 2 : 1,
        };

    private int Dispatch(string[] words, ConsoleLog log)
    {
        if (words is ["help", .. var topic])
            words = [.. topic, "--help"];
        bool wantsHelp = words.Length == 0 || words.Contains("--help") || words.Contains("-h");
        var command = Verbs.All.FirstOrDefault(known => words.AsSpan().StartsWith(known.Name.Split(' ')));
        if (words is ["--version"])
            output.WriteLine($"phonoplan {Product.Version}");
        else if (command is null)
            ExplainCommands(words, wantsHelp);
        else if (wantsHelp)
            Help.Write(output, command);
        else
            return Run(command, words[command.Name.Split(' ').Length..], log);
        return 0;
    }

    private void ExplainCommands(string[] words, bool wantsHelp)
    {
        var family = Verbs
            .All.Where(command =>
                words is [] or ["--help" or "-h"] || command.Name.StartsWith(words[0] + " ", StringComparison.Ordinal)
            )
            .ToList();
        if (wantsHelp && family.Count > 0)
            Help.Write(output, family);
        else if (family.Count > 0)
            throw new RefusalException(
                $"'{string.Join(' ', words.Take(2))}' is not a whole command.",
                $"use one of: {string.Join(", ", family.Select(c => c.Name))}."
            );
        else
            throw new RefusalException(
                $"'{words[0]}' is not a command.",
                Spelling.Nearest(words[0], Verbs.All.Select(command => command.Name.Split(' ')[0])) is { } nearest
                    ? $"did you mean {nearest}?"
                    : "start with a command such as init or phonon; phonoplan --help lists them."
            );
    }

    private int Run(Command command, string[] words, ConsoleLog log)
    {
        var (settings, arguments) = command.Parse(words, Folder);
        log.Verbosity = Verbosity(settings);
        Workers.Count = settings.Get(CommonOptions.Threads, Environment.ProcessorCount);
        string threads = Workers.Count == 1 ? "1 thread" : $"{Workers.Count} threads";
        log.Write(MessageKind.Detail, $"phonoplan {Product.Version}: {Workers.VectorBits}-bit vectors, {threads}");
        foreach (string note in settings.TakeNotes())
            log.Write(MessageKind.Notice, note);
        int code = command.Run(
            new(Folder, settings, log)
            {
                Command = command.Name,
                Arguments = arguments,
                Cancellation = Interrupts?.Token ?? default,
                HandleInterrupts = () => Interrupts?.Arm(),
            }
        );
        if (code == 0 && settings.Unused.Select(text => text.Name).ToList() is { Count: > 0 } unused)
            log.Write(MessageKind.Warning, $"{string.Join(", ", unused)} had no effect on this run.");
        return code;
    }
}

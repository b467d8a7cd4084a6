using System.Diagnostics.CodeAnalysis;
using Phonoplan.Cli.Commands;
using Phonoplan.Formats.Text;
using Phonoplan.Jobs;
using Phonoplan.Numerics;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli;

/// <summary>The phonoplan command: picks a verb, runs it, and turns the outcome into an exit code.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The streams belong to the caller.")]
internal sealed class Tool(TextWriter standardOutput, TextWriter standardError)
{
    private const int Refused = 2;
    private const int OurBug = 70;
    private const int Interrupted = 130;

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

    private static int Verbosity(Settings settings)
    {
        bool isQuiet = settings.Is(CommonOptions.Quiet);
        int aloud = settings.Is(CommonOptions.Verbose) ? 2 : 1;
        return settings.Get(CommonOptions.LogLevel, isQuiet ? 0 : aloud);
    }

    private static RefusalException UnknownCommand(string word)
    {
        string? nearest = Spelling.Nearest(word, Verbs.All.Select(command => command.Name.Split(' ')[0]));
        string fix = nearest is null
            ? "start with a command such as init or phonon; phonoplan --help lists them."
            : $"did you mean {nearest}?";
        return new($"'{word}' is not a command.", fix);
    }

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

    /// <summary>For words that name no command: lists all, or those of a family such as plan.</summary>
    private void ExplainCommands(string[] words, bool wantsHelp)
    {
        string prefix = words is [] or ["--help" or "-h"] ? "" : $"{words[0]} ";
        var family = Array.FindAll(Verbs.All, command => command.Name.StartsWith(prefix, StringComparison.Ordinal));
        if (family.Length == 0)
            throw UnknownCommand(words[0]);
        if (!wantsHelp)
            throw new RefusalException(
                $"'{string.Join(' ', words.Take(2))}' is not a whole command.",
                $"use one of: {string.Join(", ", family.Select(command => command.Name))}."
            );
        Help.Write(output, family);
    }

    private int Run(Command command, string[] words, ConsoleLog log)
    {
        // Until the flags are parsed, nobody knows whether --threads leaves a core to spare.
        if (!Array.Exists(words, word => word.StartsWith("--thr", StringComparison.Ordinal)))
            command.WarmUpEarly();
        var (settings, arguments) = command.Parse(words, Folder);
        log.Verbosity = Verbosity(settings);
        Workers.Count = settings.Get(CommonOptions.Threads, Environment.ProcessorCount);
        string threads = Workers.Count == 1 ? "1 thread" : $"{Workers.Count} threads";
        log.Write(MessageKind.Detail, $"phonoplan {Product.Version}: {Workers.VectorBits}-bit vectors, {threads}");
        foreach (string note in settings.TakeNotes())
            log.Write(MessageKind.Notice, note);

        var job = new Job(Folder, settings, log)
        {
            Command = command.Name,
            Arguments = arguments,
            Cancellation = Interrupts?.Token ?? default,
            HandleInterrupts = () => Interrupts?.Arm(),
        };
        int code = command.Run(job);
        var unused = settings.Unused.Select(text => text.Name).ToList();
        if (code == 0 && unused.Count > 0)
            log.Write(MessageKind.Warning, $"{string.Join(", ", unused)} had no effect on this run.");
        return code;
    }
}

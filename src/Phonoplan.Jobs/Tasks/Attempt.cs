using System.Text;

namespace Phonoplan.Jobs;

/// <summary>One try at a task. All that is known of it lies in its folder, so any driver can take it over.</summary>
internal sealed class Attempt(string folder)
{
    /// <summary>Runs the attempt and notes its exit code, whether or not the driver still lives.</summary>
    /// <remarks>The text is fixed. Words come from files, one a line, and are only ever used in quotes, so the shell
    /// never interprets them. The first two name the standard input and output; the rest are the command.</remarks>
    public const string Script = """
        exec </dev/null >log 2>&1
        : >started
        next() { IFS= read -r word && word=$(printf '%b.' "$word") && word=${word%.}; }
        set --
        while next; do set -- "$@" "$word"; done <command
        (
          while next; do export "$word"; done <environment
          cd work || exit
          [ -z "$1" ] || exec <"./$1"
          [ -z "$2" ] || exec >"./$2"
          shift 2
          exec "$@"
        )
        code=$?
        echo "$code" >exit.new && mv exit.new exit
        exit "$code"

        """;

    private const int TailLines = 15;
    private const int TailBytes = 4096;

    public string Folder => folder;

    public string Name => Path.GetFileName(folder);

    public string Key => Name.Split('.')[0];

    /// <summary>Where the program runs.</summary>
    public string Work => PathOf("work");

    public bool HasStarted => File.Exists(PathOf("started"));

    public bool WasCancelled => File.Exists(PathOf("cancelled"));

    /// <summary>Null until the program has ended, and for ever if it was killed together with its script.</summary>
    public int? ExitCode => int.TryParse(ReadIfThere("exit"), out int code) ? code : null;

    /// <summary>The name of the backend that has the attempt, then the words by which that finds it.</summary>
    public string[] Handle
    {
        get => field ??= ReadIfThere("handle") is { Length: > 0 } text ? text.Split('\n') : [];
        set
        {
            File.WriteAllText(PathOf("handle.new"), string.Join('\n', value));
            File.Move(PathOf("handle.new"), PathOf("handle"), overwrite: true);
            field = value;
        }
    }

    public bool IsHandedOver => Handle.Length > 0;

    public string PathOf(string name) => Path.Combine(folder, name);

    public void WriteCommand(ProgramTask task)
    {
        WriteWords(
            "command",
            [task.StandardInput ?? "", task.StandardOutput ?? "", .. task.Program.Words, .. task.Arguments]
        );
        WriteWords("environment", task.Environment);
    }

    public void MarkCancelled() => File.WriteAllText(PathOf("cancelled"), "");

    /// <summary>What is wrong with an attempt that has an exit code; null if nothing is.</summary>
    public string? Fault(ProgramTask task)
    {
        if (ExitCode is not 0)
            return $"ended with exit code {ExitCode}";
        if (task.Outputs.FirstOrDefault(name => !File.Exists(Path.Combine(Work, name))) is { } missing)
            return $"did not write {missing}";
        try
        {
            task.Check?.Invoke(Work);
            return null;
        }
        catch (RefusalException refusal)
        {
            return $"gave an output that cannot be used: {refusal.Cause.TrimEnd('.')} ({refusal.Fix.TrimEnd('.')})";
        }
    }

    /// <summary>The last lines that the program printed, under the names of their files.</summary>
    public string Tail(ProgramTask task)
    {
        string printed = task.StandardOutput is { } name ? TailOf(Path.Combine(Work, name)) : "";
        string tails = printed + TailOf(PathOf("log"));
        return tails.Length > 0 ? tails : "\n  It printed nothing.";
    }

    private static string TailOf(string path)
    {
        string quoted = string.Concat(LastLines(path).Select(line => $"\n  | {line}"));
        return quoted.Length > 0 ? $"\n  {path} ends with:{quoted}" : "";
    }

    private static string[] LastLines(string path)
    {
        if (!File.Exists(path))
            return [];
        using var file = File.OpenRead(path);
        file.Position = Math.Max(0, file.Length - TailBytes);
        using var reader = new StreamReader(file, Encoding.UTF8);
        var lines = reader.ReadToEnd().Split('\n').Select(line => line.TrimEnd());
        return [.. lines.Where(line => line.Length > 0).TakeLast(TailLines)];
    }

    private string? ReadIfThere(string name) => File.Exists(PathOf(name)) ? File.ReadAllText(PathOf(name)) : null;

    private void WriteWords(string name, IEnumerable<string> words) =>
        File.WriteAllText(
            PathOf(name),
            string.Concat(words.Select(word => word.Replace("\\", "\\\\").Replace("\n", "\\n") + "\n"))
        );
}

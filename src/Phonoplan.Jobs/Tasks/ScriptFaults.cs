using System.Text;

namespace Phonoplan.Jobs;

/// <summary>Why a script that was saved on another system fails, where the shell only says "not found".</summary>
internal static class ScriptFaults
{
    private const int HeadBytes = 512;

    /// <summary>Refuses a script that cannot start on any machine, before it has waited in a queue.</summary>
    public static void RequireStartable(string path)
    {
        // The carriage return becomes part of the last word, which is fatal where that names the interpreter.
        string line = FirstLine(HeadOf(path));
        string[] words = WordsAfterTheMark(line);
        bool endsWithInterpreter = words is [_] || (words is [var first, _] && Path.GetFileName(first) == "env");
        if (line.EndsWith('\r') && endsWithInterpreter)
            throw new RefusalException(
                $"the script {path} has Windows line ends (CRLF), with which it cannot start.",
                "save it with Unix line ends (LF), as dos2unix does."
            );
    }

    /// <summary>Sentences on the scripts of a task that has failed: its program, and those among its inputs.</summary>
    public static IEnumerable<string> Of(ProgramTask task)
    {
        string program = task.Program.Words[0];
        return task
            .Inputs.Select(file => FaultOf(file.Name, file.Content))
            .Prepend(FaultOf(program, HeadOf(program)))
            .OfType<string>();
    }

    /// <summary>The first bytes of a program; none if it may be run but not read, as licensed binaries are.</summary>
    public static byte[] HeadOf(string path)
    {
        try
        {
            using var reader = new BinaryReader(File.OpenRead(path));
            return reader.ReadBytes(HeadBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static string? FaultOf(string name, byte[] content)
    {
        string line = FirstLine(content);
        string[] words = WordsAfterTheMark(line);
        bool isScript = words.Length > 0 || name.EndsWith(".sh", StringComparison.Ordinal);
        if (line.StartsWith("\uFEFF#!", StringComparison.Ordinal))
            return $"{name} has a byte-order mark before #!, which hides its interpreter; save it without.";
        if (isScript && line.EndsWith('\r'))
            return $"{name} has Windows line ends (CRLF), which a shell cannot read; convert it with dos2unix.";
        if (words is [var interpreter, ..] && !File.Exists(interpreter))
            return $"The first line of {name} names {interpreter}, which is not on this machine.";
        return null;
    }

    private static string FirstLine(byte[] content) =>
        Encoding.UTF8.GetString(content, 0, Math.Min(content.Length, HeadBytes)).Split('\n')[0];

    private static string[] WordsAfterTheMark(string line) =>
        line is ['#', '!', .. var rest] ? rest.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) : [];
}

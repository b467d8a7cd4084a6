using Phonoplan.Cli.Commands;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli;

/// <summary>The text of --help, made from the commands' own declarations.</summary>
internal static class Help
{
    private const int Column = 34,
        Width = 110;

    public static void Write(TextWriter output, IReadOnlyList<Command> commands)
    {
        output.WriteLine(
            "Phonons from forces, and execution plans that test them.\n\nUsage: phonoplan COMMAND [options]\n\nCommands:"
        );
        foreach (var command in commands)
            Row(output, command.Name, command.Summary, column: 18);
        Examples(output, commands.SelectMany(command => command.Examples.Take(1)).Take(6));
        output.WriteLine(
            "\nphonoplan COMMAND --help lists a command's options, and phonoplan --version prints the version."
        );
        output.WriteLine("Exit codes: 0 done, 1 a check or comparison failed, 2 input refused, 70 a bug in Phonoplan.");
    }

    public static void Write(TextWriter output, Command command)
    {
        output.WriteLine(
            $"{command.Summary}\n\nUsage: phonoplan {command.Name} [options] {command.Arguments}".TrimEnd()
        );
        Examples(output, command.Examples);
        var shown = new HashSet<Option>();
        foreach (var group in command.AllOptions)
        {
            var options = group.Options.Where(option => option.IsSupported && shown.Add(option)).ToList();
            if (options.Count > 0)
                output.WriteLine($"\n{group.Title}:");
            foreach (var option in options)
            {
                bool hasFlag = option.Flags.Any();
                string tag =
                    hasFlag && command.TakesSettingsFile && option.Tags.FirstOrDefault() is { } name
                        ? $" [{name}]"
                        : "";
                Row(
                    output,
                    $"{string.Join(", ", hasFlag ? option.Flags : option.Tags)}{(hasFlag ? "" : " =")} {option.Placeholder}".TrimEnd(),
                    option.Help + tag,
                    Column
                );
            }
        }
    }

    private static void Examples(TextWriter output, IEnumerable<string> examples)
    {
        if (examples.Select(example => $"  phonoplan {example}").ToList() is { Count: > 0 } lines)
            output.WriteLine($"\nExamples:\n{string.Join('\n', lines)}");
    }

    private static void Row(TextWriter output, string term, string text, int column)
    {
        string line = $"  {term} ";
        foreach (var (index, word) in text.Split(' ').Index())
        {
            if (index == 0 ? line.Length > column : line.Length + word.Length > Width)
            {
                output.WriteLine(line.TrimEnd());
                line = "";
            }

            line = $"{line.PadRight(column)}{word} ";
        }

        output.WriteLine(line.TrimEnd());
    }
}

using Phonoplan.Cli.Commands;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli;

/// <summary>The text of --help, made from the commands' own declarations.</summary>
internal static class Help
{
    private const int CommandColumn = 18;
    private const int OptionColumn = 34;
    private const int Width = 110;
    private const int MostExamples = 6;

    public static void Write(TextWriter output, IReadOnlyList<Command> commands)
    {
        output.WriteLine("Phonons from forces, and execution plans that test them.");
        output.WriteLine("\nUsage: phonoplan COMMAND [options]\n\nCommands:");
        foreach (var command in commands)
            Row(output, command.Name, command.Summary, CommandColumn);
        Examples(output, commands.SelectMany(command => command.Examples.Take(1)).Take(MostExamples));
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
                Write(output, option, command.TakesSettingsFile);
        }
    }

    private static void Write(TextWriter output, Option option, bool showsTag)
    {
        bool hasFlag = option.Flags.Any();
        string names = hasFlag ? string.Join(", ", option.Flags) : $"{string.Join(", ", option.Tags)} =";
        string tag = hasFlag && showsTag && option.Tags.FirstOrDefault() is { } first ? $" [{first}]" : "";
        Row(output, $"{names} {option.Placeholder}".TrimEnd(), option.Help + tag, OptionColumn);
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
            // A term that reaches into the column of the text gets a line of its own.
            bool isFull = index == 0 ? line.Length > column : line.Length + word.Length > Width;
            if (isFull)
            {
                output.WriteLine(line.TrimEnd());
                line = "";
            }

            line = $"{line.PadRight(column)}{word} ";
        }

        output.WriteLine(line.TrimEnd());
    }
}

using Phonoplan.Formats.Text;
using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Cli.Commands;

/// <summary>A verb of the tool: its options, and how to read them.</summary>
internal abstract class Command
{
    /// <summary>One word, or two for a subcommand: "plan run".</summary>
    public abstract string Name { get; }

    /// <summary>One sentence for --help.</summary>
    public abstract string Summary { get; }

    /// <summary>The arguments that belong to no flag, as --help shows them. A command with none refuses them.</summary>
    public virtual string Arguments => "";

    public virtual ImmutableArray<OptionGroup> Options => [];

    /// <summary>Command lines for --help, without the leading "phonoplan".</summary>
    public virtual ImmutableArray<string> Examples => [];

    /// <summary>Whether --config, or an argument that is not YAML, names a file of TAG = value lines.</summary>
    public virtual bool TakesSettingsFile => false;

    /// <summary>The command's options, then those of every command.</summary>
    public ImmutableArray<OptionGroup> AllOptions => Options.Add(CommonOptions.Group with { Options = GeneralOptions });

    protected virtual ImmutableArray<Option> GeneralOptions =>
        TakesSettingsFile ? CommonOptions.Group.Options.Add(CommonOptions.Config) : CommonOptions.Group.Options;

    /// <summary>
    /// Reads a command line, and the settings file that it names. Relative names start from <paramref name="folder"/>.
    /// </summary>
    public (Settings Settings, ImmutableArray<string> Arguments) Parse(IReadOnlyList<string> words, string folder)
    {
        var options = new OptionSet(AllOptions);
        var (settings, arguments) = options.ParseCommandLine(words);
        if (TakesSettingsFile && FindSettingsFile(settings, arguments, folder) is { } file)
        {
            settings = options.ParseFile(Path.Combine(folder, file)).Overlay(settings);
            arguments = arguments.Remove(file);
        }

        if (Arguments.Length == 0 && !arguments.IsEmpty)
            throw StrayArgument(arguments[0]);
        return (settings, arguments);
    }

    /// <summary>Does the job and returns the exit code.</summary>
    public abstract int Run(Job job);

    /// <summary>Starts compiling, in the background, the kernels that are needed whatever the flags say.</summary>
    public virtual void WarmUpEarly() { }

    protected RefusalException StrayArgument(string word) =>
        new($"'{word}' belongs to no flag.", $"see phonoplan {Name} --help.");

    private static string? FindSettingsFile(Settings settings, ImmutableArray<string> arguments, string folder)
    {
        var files = arguments.Where(name => IsSettingsFile(Path.Combine(folder, name))).ToList();
        if (settings.Find(CommonOptions.Config) is { } config)
            files.Add(config);
        if (files is [var first, var second, ..])
            throw new RefusalException(
                $"{first} and {second} both look like settings files.",
                "give one settings file."
            );
        return files.FirstOrDefault();
    }

    // Told from the first line that is not a comment: "TAG = value" against "key:".
    private static bool IsSettingsFile(string path)
    {
        using var source = TextSource.Open(path);
        string first = source.NextContent()?.Text ?? "";
        int separator = first.AsSpan().IndexOfAny('=', ':');
        return separator >= 0 ? first[separator] == '=' : !path.Contains(".yaml", StringComparison.OrdinalIgnoreCase);
    }
}

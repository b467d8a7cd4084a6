using Phonoplan.Formats.Text;

namespace Phonoplan.Options;

/// <summary>
/// The options of a command. Turns a command line, a settings file or scenario parameters into <see cref="Settings"/>.
/// </summary>
internal sealed class OptionSet
{
    private readonly Dictionary<string, (Option Option, string Name)> byName = [];
    private readonly OptionGroup[] groups;

    /// <summary>An option may stand in several groups. Where two options share a name, the first keeps it.</summary>
    public OptionSet(IEnumerable<OptionGroup> groups)
    {
        this.groups = [.. groups];
        foreach (var group in this.groups)
        {
            foreach (var option in group.Options)
                Register(option);
        }
    }

    /// <summary>The option with this flag or tag, or null.</summary>
    public Option? Find(string name) => byName.GetValueOrDefault(Normalise(name)).Option;

    /// <summary>Splits a command line into settings and the remaining arguments.</summary>
    public (Settings Settings, ImmutableArray<string> Arguments) ParseCommandLine(IReadOnlyList<string> words)
    {
        var settings = Settings.Empty;
        var arguments = new List<string>();
        for (int at = 0; at < words.Count; )
        {
            string word = words[at++];
            if (word == "--")
                return (settings, [.. arguments, .. words.Skip(at)]);
            if (!IsFlag(word))
                arguments.Add(word);
            else if (word.Split('=', 2) is [var flag, var attached])
                settings = Add(settings, new(flag, [attached]));
            else if (Find(word) is { } option)
                settings = Add(settings, new(word, TakeValues(option.Arity, words, ref at)));
            else if (JoinsSwitches(word))
                settings = AddSwitches(settings, word[1..]);
            else
                throw Unknown(new(word, []));
        }

        return (settings, [.. arguments]);
    }

    /// <summary>Reads a file of TAG = value lines. A backslash continues a line, and # starts a comment.</summary>
    public Settings ParseFile(string path)
    {
        using var source = TextSource.Open(path);
        var settings = Settings.Empty;
        while (source.NextContent("#") is { } line)
        {
            string text = line.Text.Trim();
            if (text[0] == '!')
                continue;
            text = WithContinuations(text, source);
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [[not '-', ..] tag, var value])
                throw line.Refuse(
                    "this line is not of the form TAG = value.",
                    "add the '=', or end the line above with a backslash to continue it."
                );
            string withoutComment = value.Split(" !")[0].Trim();
            var words = (line with { Text = Unquote(withoutComment) }).Words;
            settings = Add(settings, new(tag, [.. words], path, line.Number));
        }

        return settings;
    }

    /// <summary>
    /// Reads a YAML map whose keys are long flags without their dashes, or tags: <c>mesh: [8, 8, 8]</c>.
    /// </summary>
    public Settings ParseParameters(YamlNode parameters)
    {
        static IEnumerable<string> Flatten(YamlNode node) => node.IsList ? node.Items.SelectMany(Flatten) : [node.Text];
        var settings = Settings.Empty;
        foreach (var (key, value) in parameters.Entries)
        {
            string? name = Declared("--" + key) ?? Declared(key);
            if (name is null)
                throw value.Refuse(
                    $"'{key}' is not a parameter.",
                    Suggest(key, byName.Keys.Select(known => known.TrimStart('-').ToLowerInvariant()))
                );
            settings = Add(settings, new(name, [.. Flatten(value)], value.Path, value.Line));
        }

        return settings;
    }

    /// <summary>Whether a word starts like a flag. A negative number does not.</summary>
    public static bool IsFlag(string word) => word is ['-', var next, ..] && (next == '-' || char.IsAsciiLetter(next));

    private static string Normalise(string name) =>
        name.StartsWith('-') ? name.Replace('_', '-') : name.Replace('-', '_').ToUpperInvariant();

    /// <summary>Joins the lines that follow, for as long as the text ends in a backslash or in +++.</summary>
    private static string WithContinuations(string text, TextSource source)
    {
        while (text.EndsWith('\\') || text.EndsWith("+++", StringComparison.Ordinal))
        {
            int markLength = text[^1] == '+' ? 3 : 1;
            string? next = source.NextContent("#")?.Text.Trim();
            text = $"{text[..^markLength]} {next}".Trim();
        }

        return text;
    }

    private static string Unquote(string value) => value is ['"', .., '"'] or ['\'', .., '\''] ? value[1..^1] : value;

    private static string Suggest(string word, IEnumerable<string> known) =>
        Spelling.Nearest(word, known) is { } nearest ? $"did you mean {nearest}?" : "see --help for the list.";

    private static ImmutableArray<string> TakeValues(Arity arity, IReadOnlyList<string> words, ref int at)
    {
        if (arity == Arity.None)
            return ["true"];
        if (arity == Arity.Page)
        {
            bool namesPage = at < words.Count && Path.GetExtension(words[at]).ToLowerInvariant() is ".html" or ".htm";
            return namesPage ? [words[at++]] : ["true"];
        }

        bool MayFollow(string word) => arity == Arity.Many || (arity == Arity.Numbers && HoldsOnlyNumbers(word));
        int first = at;
        while (at < words.Count && !IsFlag(words[at]) && (at == first || MayFollow(words[at])))
            at++;
        return [.. words.Take(first..at)];
    }

    // The letters are those of exponents, Fortran's included.
    private static bool HoldsOnlyNumbers(string word) =>
        word.All(c => !char.IsLetter(c) || c is 'e' or 'E' or 'd' or 'D');

    private void Register(Option option)
    {
        foreach (string name in option.Names)
            byName.TryAdd(Normalise(name), (option, name));
    }

    /// <summary>A name as its option spells it; null if no option has it.</summary>
    private string? Declared(string name) => byName.GetValueOrDefault(Normalise(name)).Name;

    /// <summary>Whether a word such as -ps joins switches of one letter.</summary>
    private bool JoinsSwitches(string word) =>
        word[1] != '-' && word[1..].All(letter => Find($"-{letter}")?.Arity == Arity.None);

    private Settings AddSwitches(Settings settings, string letters)
    {
        foreach (char letter in letters)
            settings = Add(settings, new($"-{letter}", ["true"]));
        return settings;
    }

    private Settings Add(Settings settings, OptionText text)
    {
        if (!byName.TryGetValue(Normalise(text.Name), out var known))
            return settings.Add(ForLaterCommand(text.Name) ?? throw Unknown(text), text);
        text = text with { Name = known.Name };
        if (known.Option.IsSupported && string.IsNullOrWhiteSpace(text.Value))
            throw text.Refuse(
                "needs a value.",
                $"give it {(known.Option.Arity == Arity.None ? ".TRUE. or .FALSE" : known.Option.Placeholder)}."
            );
        return settings.Add(known.Option, text);
    }

    private Option? ForLaterCommand(string name)
    {
        var later = new OptionSet(groups.SelectMany(group => group.Later?.Invoke() ?? []));
        return IsFlag(name) || later.Find(name) is null
            ? null
            : Option.Ignored(name, Arity.One, "it belongs to the command that follows this one.");
    }

    private RefusalException Unknown(OptionText text)
    {
        bool isFlag = IsFlag(text.Name);
        var candidates = byName
            .Values.Where(known => known.Option.IsSupported && IsFlag(known.Name) == isFlag)
            .Select(known => known.Name);
        return text.Refuse($"is not a {(isFlag ? "flag" : "tag")} of this command.", Suggest(text.Name, candidates));
    }
}

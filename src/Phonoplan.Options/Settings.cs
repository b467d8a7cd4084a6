using System.Diagnostics.CodeAnalysis;

namespace Phonoplan.Options;

/// <summary>
/// The options that were given, parsed. Immutable, apart from noting which of them were ever looked at.
/// </summary>
internal sealed class Settings
{
    private readonly Entry[] entries;

    private Settings(Entry[] entries) => this.entries = entries;

    public static Settings Empty { get; } = new([]);

    /// <summary>What the user wrote, in order.</summary>
    public IEnumerable<(Option Option, OptionText Text, object Value)> Given =>
        entries.Select(entry => (entry.Option, entry.Text, entry.Value));

    /// <summary>What was given but never looked at, and so had no effect.</summary>
    public IEnumerable<OptionText> Unused => entries.Where(entry => !entry.WasRead).Select(entry => entry.Text);

    /// <summary>A note on each option of a peer that is passed over. These then count as looked at.</summary>
    public List<string> TakeNotes()
    {
        var notes = new List<string>();
        foreach (var entry in entries)
        {
            if (entry.Option.WhyPassedOver(entry.Text) is not { } reason)
                continue;
            entry.WasRead = true;
            string written = entry.Option.IsSupported ? $"{entry.Text.Name} {entry.Text.Value}" : entry.Text.Name;
            notes.Add($"{written} is passed over: {reason}");
        }

        return notes;
    }

    public bool Has(Option option) => Read(option) is not null;

    /// <summary>Whether a switch is on.</summary>
    public bool Is(Option<bool> option, bool fallback = false) => Get(option, fallback);

    public T Get<T>(Option<T> option, T fallback)
        where T : notnull => Read(option) is { } entry ? (T)entry.Value : fallback;

    public bool TryGet<T>(Option<T> option, [MaybeNullWhen(false)] out T value)
        where T : notnull
    {
        var entry = Read(option);
        value = entry is null ? default : (T)entry.Value;
        return entry is not null;
    }

    /// <summary>The value of an option that holds a class, or null.</summary>
    public T? Find<T>(Option<T> option)
        where T : class => (T?)Read(option)?.Value;

    /// <summary>The value of an option that holds a number or another struct, or null.</summary>
    public T? Maybe<T>(Option<T> option)
        where T : struct => (T?)Read(option)?.Value;

    /// <summary>
    /// Adds what the user wrote. Giving an option twice with different values is ambiguous, and refused.
    /// </summary>
    public Settings Add(Option option, OptionText text)
    {
        object value = option.Parse(text);
        if (Array.Find(entries, entry => entry.Option == option) is not { } earlier)
            return new([.. entries, new(option, text, value)]);

        // Lists are not compared by value, so for them the same text counts.
        bool isRepeat = earlier.Value.Equals(value) || (value is not bool && earlier.Text.Value == text.Value);
        if (!isRepeat)
            throw text.Refuse($"contradicts {earlier.Text.Name}, which was given before.", "keep one of the two.");
        return this;
    }

    /// <summary>Sets a value from code, replacing any that was given.</summary>
    public Settings With<T>(Option<T> option, T value)
        where T : notnull => Overlay(new([new(option, SettingText.For(option, value), value) { WasRead = true }]));

    /// <summary>
    /// The same settings, for a check that only looks: what it reads is not noted as having had an effect.
    /// </summary>
    public Settings Unnoted() => new(Array.ConvertAll(entries, entry => entry with { }));

    public Settings Without(Option option) => new(Array.FindAll(entries, entry => entry.Option != option));

    /// <summary>These settings, with those of <paramref name="stronger"/> winning.</summary>
    public Settings Overlay(Settings stronger) =>
        new([
            .. Array.FindAll(entries, entry => !Array.Exists(stronger.entries, other => other.Option == entry.Option)),
            .. stronger.entries,
        ]);

    /// <summary>
    /// A refusal that starts with the option's name as the user wrote it, at the place where it was given.
    /// </summary>
    public RefusalException Refuse(Option option, string predicate, string fix) =>
        (Read(option)?.Text ?? new(option.Name, [])).Refuse(predicate, fix);

    private Entry? Read(Option option)
    {
        foreach (var entry in entries)
        {
            if (entry.Option != option)
                continue;
            entry.WasRead = true;
            return entry;
        }

        return null;
    }

    private sealed record Entry(Option Option, OptionText Text, object Value)
    {
        public bool WasRead { get; set; }
    }
}

namespace Phonoplan.Options;

/// <summary>A setting, declared once. It serves as command-line flag, settings tag and scenario parameter.</summary>
/// <remarks>
/// Names are given as one string: "--mesh --mp MESH MP". Those with a dash are flags and the others are tags.
/// A leading '!' marks a name that turns a switch off: "--nac NAC !--nonac".
/// </remarks>
internal abstract class Option(string names, Arity arity, string placeholder, string help)
{
    private readonly string[] spellings = names.Split(' ');

    public IEnumerable<string> Names => spellings.Select(name => name.TrimStart('!'));

    public IEnumerable<string> Flags => Names.Where(name => name[0] == '-');

    public IEnumerable<string> Tags => Names.Where(name => name[0] != '-');

    /// <summary>The first of the names, for messages.</summary>
    public string Name => spellings[0].TrimStart('!');

    public Arity Arity => arity;

    public string Placeholder => placeholder;

    public string Help => help;

    /// <summary>False for a peer's option that is passed over or refused. --help leaves those out.</summary>
    public bool IsSupported { get; private init; } = true;

    /// <summary>Why what the user wrote is passed over; null if it is honoured.</summary>
    public Func<OptionText, string?> WhyPassedOver { get; init; } = _ => null;

    public static Option<bool> Switch(string names, string help) =>
        new(names, Arity.None, "", help, text => text.Boolean());

    public static Option<string> Text(string names, string placeholder, string help) =>
        new(names, Arity.One, placeholder, help, text => text.Value);

    /// <summary>One of a few words, in any letter case. The value is spelt as declared.</summary>
    public static Option<string> Choice(string names, string choices, string help) =>
        new(names, Arity.One, choices, help, text => text.Choice(choices.Split('|')));

    public static Option<double> Real(
        string names,
        string placeholder,
        string help,
        double min = double.MinValue,
        double max = double.MaxValue
    ) => new(names, Arity.One, placeholder, help, text => text.InRange(text.Reals(1)[0], min, max));

    public static Option<double> Positive(string names, string placeholder, string help) =>
        new(names, Arity.One, placeholder, help, text => text.Positive());

    public static Option<int> Integer(
        string names,
        string placeholder,
        string help,
        int min = 0,
        int max = int.MaxValue
    ) => new(names, Arity.One, placeholder, help, text => (int)text.InRange(text.Integers(1)[0], min, max));

    /// <summary>A list of numbers, quoted or not, or a single keyword.</summary>
    public static Option<T> Numbers<T>(string names, string placeholder, string help, Func<OptionText, T> parse)
        where T : notnull => new(names, Arity.Numbers, placeholder, help, parse);

    /// <summary>Words of any kind, such as file names or labels.</summary>
    public static Option<ImmutableArray<string>> Words(string names, string placeholder, string help) =>
        new(names, Arity.Many, placeholder, help, text => text.Parts);

    /// <summary>A peer's flag or tag that picks only a means, such as a solver. The run goes on with a note.</summary>
    public static Option Ignored(string names, Arity arity, string reason) =>
        new Option<bool>(names, arity, "", reason, _ => true) { IsSupported = false, WhyPassedOver = _ => reason };

    /// <summary>A peer's flag or tag that would change the result. It is refused, unless it is turned off.</summary>
    /// <param name="names">Its flags and tags.</param>
    /// <param name="instead">What to do.</param>
    public static Option Unsupported(string names, string instead)
    {
        bool RequireOff(OptionText text)
        {
            if (!text.Value.Trim('.', ' ').Equals("false", StringComparison.OrdinalIgnoreCase))
                throw text.Refuse("is not supported.", instead);
            return false;
        }

        return new Option<bool>(names, Arity.None, "", instead, RequireOff)
        {
            IsSupported = false,
            WhyPassedOver = _ => "it is turned off.",
        };
    }

    /// <summary>The value that some text gives to this option under one of its names.</summary>
    public object Parse(OptionText text)
    {
        object value = ParseValue(text);
        bool isNegated = spellings.Contains("!" + text.Name);
        return isNegated && value is bool isOn ? !isOn : value;
    }

    protected abstract object ParseValue(OptionText text);
}

/// <summary>An option whose value has a type.</summary>
internal sealed class Option<T>(string names, Arity arity, string placeholder, string help, Func<OptionText, T> parse)
    : Option(names, arity, placeholder, help)
    where T : notnull
{
    protected override object ParseValue(OptionText text) => parse(text);
}

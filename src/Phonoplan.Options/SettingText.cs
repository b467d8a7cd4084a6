using System.Collections;
using System.Globalization;
using Phonoplan.Numerics;

namespace Phonoplan.Options;

/// <summary>Settings as the user would type them.</summary>
internal static class SettingText
{
    /// <summary>The text that gives an option a value. It has no parts if the value cannot be typed.</summary>
    public static OptionText For(Option option, object value)
    {
        if (value is not bool isOn)
            return new(option.Name, Of(value) is { } words && Accepts(option, words) ? [words] : []);

        // A switch is named by the flag that has this effect. Failing that it is a tag, or a flag that is turned off.
        foreach (string flag in option.Flags)
        {
            if (option.Parse(new(flag, ["true"])).Equals(isOn))
                return new(flag, ["true"]);
        }

        if (option.Tags.FirstOrDefault() is not { } tag)
            return new(option.Name, ["false"]);
        return new(tag, [option.Parse(new(tag, ["true"])).Equals(isOn) ? ".TRUE." : ".FALSE."]);
    }

    /// <summary>A value as words; null if it has no such form.</summary>
    public static string? Of(object value) =>
        value switch
        {
            string text => text,
            ITypedValue typed => typed.Typed,
            int or double => Convert.ToString(value, CultureInfo.InvariantCulture),
            Vec3 vector => Of(vector.ToArray()),
            Mat3 matrix => Of(matrix.ToArray()),
            IntMat3 matrix => Of((Mat3)matrix),
            IEnumerable<double> or IEnumerable<Vec3> => string.Join(
                ' ',
                ((IEnumerable)value).Cast<object>().Select(Of)
            ),
            _ => null,
        };

    /// <summary>Each setting as a flag and its words in a shell, or as a tag and what follows its '='.</summary>
    public static IEnumerable<(string Name, string Value)> Shown(Settings settings) =>
        settings.Given.Where(given => !given.Text.Parts.IsEmpty).Select(given => Shown(given.Option, given.Text));

    private static (string Name, string Value) Shown(Option option, OptionText text)
    {
        if (!text.Name.StartsWith('-'))
            return (text.Name, text.Value);
        if (option.Arity is Arity.None or Arity.Page && text.Is("true"))
            return (text.Name, "");

        // Such a value would be taken for a flag or an argument, unless '=' joins it to its own flag.
        bool looksLikeFlag = OptionSet.IsFlag(text.Value);
        bool isOddPage = option.Arity == Arity.Page && !text.Value.EndsWith(".html", StringComparison.Ordinal);
        if (option.Arity == Arity.None || looksLikeFlag || isOddPage)
            return ($"{text.Name}={Quoted(text.Value)}", "");
        if (option.Arity == Arity.Many)
            return (text.Name, string.Join(' ', text.Parts.Select(Quoted)));
        bool isNumbers =
            option.Arity == Arity.Numbers && text.Value.All(c => char.IsAsciiDigit(c) || " +-.,/eE".Contains(c));
        return (text.Name, isNumbers ? text.Value : Quoted(text.Value));
    }

    // An option may wrap its number in a syntax of its own.
    private static bool Accepts(Option option, string words)
    {
        try
        {
            option.Parse(new(option.Name, [words]));
            return true;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    private static string Quoted(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "+-.,/_:=@%".Contains(c))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}

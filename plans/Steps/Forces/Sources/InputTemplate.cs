using System.Text;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// An input file with placeholders such as {{structure}}, which differ from one supercell to the next.
/// </summary>
internal sealed class InputTemplate
{
    public const string Structure = "structure";
    public const string Atoms = "atoms";
    public const string Species = "species";
    public const string Moments = "magmom";

    private static readonly string[] Known = [Structure, Atoms, Species, Moments];

    // Text and the names of placeholders, in turn.
    private readonly List<string> parts = [];

    private InputTemplate(string name) => Name = name;

    /// <summary>The name of the file in a job's folder.</summary>
    public string Name { get; }

    public static InputTemplate Read(string path)
    {
        var template = new InputTemplate(Path.GetFileName(path));
        var text = new StringBuilder();
        foreach (var line in TextSource.ReadAll(path))
        {
            string rest = line.Text;
            while (rest.Split("{{", 2) is [var before, var opened])
            {
                // Braces around anything but one word belong to the program's own language.
                if (opened.Split("}}", 2) is [var inside, var after] && IsOneWord(inside.Trim()))
                {
                    template.parts.AddRange([text.Append(before).ToString(), Placeholder(line, inside.Trim())]);
                    text.Clear();
                    rest = after;
                }
                else
                {
                    text.Append(before).Append('{');
                    rest = "{" + opened;
                }
            }

            text.Append(rest).Append('\n');
        }

        template.parts.Add(text.ToString());
        return template;
    }

    public bool Has(string placeholder) => parts.Where((_, index) => index % 2 == 1).Contains(placeholder);

    public string Fill(Func<string, string> valueOf) =>
        string.Concat(parts.Select((part, index) => index % 2 == 0 ? part : valueOf(part)));

    private static bool IsOneWord(string text) =>
        text.Length > 0 && text.All(c => char.IsAsciiLetter(c) || c is '_' or '-');

    private static string Placeholder(TextLine line, string name) =>
        Array.Find(Known, known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw line.Refuse(
            $"'{name}' is not a placeholder.",
            $"use one of {string.Join(", ", Known)} between the double braces."
        );
}

using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// The flexible data format: labels with values, blocks and included files. The first of two equal labels counts.
/// </summary>
internal sealed class FdfFile
{
    private const string CommentMarks = "#!;";
    private const int MostIncludes = 100;

    private readonly string path;
    private readonly Dictionary<string, TextLine> values = [];
    private readonly Dictionary<string, Func<List<TextLine>>> blocks = [];
    private int includes;

    public FdfFile(string path)
    {
        this.path = path;
        Load(path);
    }

    /// <summary>Labels ignore letter case and the characters - _ and point.</summary>
    public static string Key(string label) =>
        string.Concat(label.ToLowerInvariant().Where(c => c is not ('-' or '_' or '.')));

    /// <summary>What follows a label, or null.</summary>
    public TextLine? Value(string label) => values.GetValueOrDefault(Key(label));

    public List<TextLine>? Block(string name) => blocks.GetValueOrDefault(Key(name))?.Invoke();

    public List<TextLine> RequireBlock(string name)
    {
        if (Block(name) is not { Count: > 0 } rows)
            throw CellText.Missing(path, $"block {name}", "SIESTA");
        return rows;
    }

    private static List<TextLine> Content(string file) =>
        [
            .. TextSource
                .ReadAll(file)
                .Select(line => line.WithoutComment(CommentMarks).AsList())
                .Where(line => !line.IsBlank),
        ];

    private static string Beside(TextLine line, int word) =>
        Path.Combine(Path.GetDirectoryName(line.Path) ?? "", line.Word(word, "the file name").Trim('"', '\''));

    private void Include(TextLine line)
    {
        if (++includes > MostIncludes)
            throw line.Refuse($"more than {MostIncludes} files are included.", "look for a file that includes itself.");
        Load(Beside(line, 1));
    }

    private void Load(string file)
    {
        var lines = Content(file);
        for (int i = 0; i < lines.Count; i++)
        {
            var line = lines[i];
            string label = Key(line.Words[0]);
            if (label == "%include")
                Include(line);
            else if (label != "%block")
                values.TryAdd(label, line.With(string.Join(' ', line.Words[1..]).TrimStart('=', ':')));
            else if (line.Contains("<"))
            {
                // "%block name < file" keeps its rows in another file, which is read only if the block is needed.
                string name = line.Spaced("<").Word(1, "the block's name");
                blocks.TryAdd(Key(name), () => Content(Beside(line.After("<"), 0)));
            }
            else
            {
                int end = lines.FindIndex(i + 1, other => other.StartsWith("%end") || other.StartsWith("%block"));
                if (end < 0 || lines[end].StartsWith("%block"))
                    throw line.Refuse("this block is not closed.", "end it with %endblock.");
                var rows = lines[(i + 1)..end];
                blocks.TryAdd(Key(line.Word(1, "the block's name")), () => rows);
                i = end;
            }
        }
    }
}

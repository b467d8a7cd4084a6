namespace Phonoplan.Formats.Text;

/// <summary>A list or map that is written with indentation, and the column of its dashes or keys.</summary>
internal readonly record struct YamlBlock(int Column, bool IsList);

namespace Phonoplan.Formats.Calculators;

/// <summary>A file that is yet to be saved.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Text">Its content.</param>
public sealed record GeneratedFile(string Name, string Text);

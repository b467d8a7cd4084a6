namespace Phonoplan.Plots;

/// <summary>A named place on an axis, such as a special point of a band path.</summary>
/// <param name="Position">Where it is, in the unit of the axis.</param>
/// <param name="Label">Its name.</param>
/// <param name="IsBreak">Whether the path jumps here, which a heavier line shows.</param>
public sealed record Tick(double Position, string Label, bool IsBreak = false);

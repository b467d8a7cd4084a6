using Phonoplan.Formats.Origins;

namespace Phonoplan.Plans.Steps;

/// <summary>Force constants that a run took from a file.</summary>
/// <param name="Constants">The constants.</param>
/// <param name="Record">The file's record, if it has one that still holds.</param>
/// <param name="IsFinal">Whether they are just what this run would make, with its corrections.</param>
internal sealed record TakenConstants<T>(T Constants, Origin? Record, bool IsFinal);

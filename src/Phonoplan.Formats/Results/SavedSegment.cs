using Phonoplan.Numerics;

namespace Phonoplan.Formats.Results;

/// <summary>One straight piece of a saved band path.</summary>
/// <param name="Rows">The places of its points among all those of the file.</param>
/// <param name="From">The q-point at which it starts.</param>
/// <param name="To">The q-point at which it ends.</param>
/// <param name="FromLabel">The name of its start; empty if the file has none.</param>
/// <param name="ToLabel">The name of its end; empty if the file has none.</param>
public sealed record SavedSegment(Range Rows, Vec3 From, Vec3 To, string FromLabel = "", string ToLabel = "");

using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>The file that a plan's forces came from, and the forces as it held them.</summary>
internal sealed record ForceOrigin(string Path, DisplacementSet Forces);

using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>The volumes of a quasi-harmonic calculation.</summary>
internal sealed record VolumeSamples(ImmutableArray<VolumeSample> All);

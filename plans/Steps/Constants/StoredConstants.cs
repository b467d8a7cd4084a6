using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>The constants that were read from fc2.hdf5 and fc3.hdf5, or from ShengBTE's files.</summary>
internal sealed record StoredConstants(
    TakenConstants<HarmonicConstants>? Harmonic,
    TakenConstants<CubicConstants>? Cubic
)
{
    public const string HarmonicName = "fc2.hdf5";
    public const string CubicName = "fc3.hdf5";
    public const string ShengHarmonicName = "FORCE_CONSTANTS_2ND";
    public const string ShengCubicName = "FORCE_CONSTANTS_3RD";
}

namespace Phonoplan.Plans.Steps;

/// <summary>The names of the files in which a third-order project keeps its constants.</summary>
internal static class StoredConstants
{
    public const string HarmonicName = "fc2.hdf5";
    public const string CubicName = "fc3.hdf5";
    public const string ShengHarmonicName = "FORCE_CONSTANTS_2ND";
    public const string ShengCubicName = "FORCE_CONSTANTS_3RD";
}

namespace Phonoplan.Anharmonic;

/// <summary>What a sweep gathers besides the linewidths.</summary>
[Flags]
internal enum SweepExtras
{
    None = 0,
    MeanStrengths = 1,
    CollisionRows = 2,
}

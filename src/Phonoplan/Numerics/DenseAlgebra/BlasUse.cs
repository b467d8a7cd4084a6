namespace Phonoplan.Numerics;

/// <summary>When <see cref="Dense"/> calls OpenBLAS.</summary>
internal enum BlasUse
{
    /// <summary>For problems large enough to repay loading it, unless PHONOPLAN_BLAS is "off".</summary>
    WhereFaster,
    Never,
    Always,
}

namespace Phonoplan.ForceConstants;

/// <summary>What symmetrising did, in eV/Å² for second order and eV/Å³ for third.</summary>
/// <param name="DriftBefore">The largest sum over one atom beforehand. It is zero for exact forces.</param>
/// <param name="DriftAfter">The same afterwards.</param>
/// <param name="LargestChange">The largest change of one constant.</param>
/// <param name="LargestConstant">The largest constant afterwards, to judge the others by.</param>
public sealed record SymmetrisationReport(
    double DriftBefore,
    double DriftAfter,
    double LargestChange,
    double LargestConstant
);

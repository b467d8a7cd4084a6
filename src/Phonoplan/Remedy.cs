namespace Phonoplan;

/// <summary>A choice of the caller that the fix of a refusal speaks of. The command line names its flag.</summary>
internal enum Remedy
{
    SymmetryTolerance,
    UseOfSymmetry,
    Supercell,
    PrimitiveCell,
    RandomDisplacements,
    PairDisplacements,
    KeepingEnergies,
    Fit,
    HarmonicCutoff,
    CubicCutoff,
    Temperatures,
    MassVariances,
    ChosenGridPoints,
    ListOfGridPoints,
    RelaxationTimes,
}

namespace Phonoplan.Plans.Steps;

/// <summary>How force constants are found from forces.</summary>
internal enum Solver
{
    Differences,
    Fit,
}

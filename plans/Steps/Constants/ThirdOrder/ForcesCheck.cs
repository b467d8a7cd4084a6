using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Jobs;

namespace Phonoplan.Plans.Steps;

/// <summary>Tells whether stored constants are those that the forces in memory give, by solving those again.</summary>
/// <remarks>This is for files that have a checksum in place of a record: it names neither solver nor cutoffs.</remarks>
internal static class ForcesCheck
{
    // Of the largest constant. Rounded forces and the end of a fit's iteration change the constants by far less.
    private const double SameConstants = 1e-6;

    public static bool Confirms(StepContext run, HarmonicConstants stored) =>
        Quietly(run, new SolveSecondOrder())?.Get<HarmonicConstants>() is { } solved
        && AreSame(stored.Compact, solved.Compact);

    public static bool Confirms(StepContext run, CubicConstants stored) =>
        Quietly(run, new SolveThirdOrder())?.Get<CubicConstants>() is { } solved
        && AreSame(stored.Compact, solved.Compact);

    // Null when the forces give no constants with these settings, as when they suffice only for a fit with a cutoff.
    private static Memory? Quietly(StepContext run, Step solve)
    {
        try
        {
            return Production.Run([solve], run.Plan.Memory.Copy().Set(run.Job with { Log = new RecordedLog() }));
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private static bool AreSame(ReadOnlySpan<double> stored, ReadOnlySpan<double> solved)
    {
        double largest = 0;
        double difference = 0;
        for (int i = 0; i < solved.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(solved[i]));
            difference = Math.Max(difference, Math.Abs(stored[i] - solved[i]));
        }

        return difference <= SameConstants * largest;
    }
}

using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>How the forces of a step come about, which decides where an injection has to reach in.</summary>
internal enum ForceRoute
{
    /// <summary>The step has nothing to do with forces.</summary>
    None,

    /// <summary>It ends with the displaced supercells of a harmonic plan in memory.</summary>
    LeavesSupercells,

    /// <summary>It asks a source, and may go on to work with the answers.</summary>
    AsksSource,

    /// <summary>It leaves a source for later steps to ask.</summary>
    OpensSource,

    /// <summary>It takes the forces of a third-order plan from files.</summary>
    ReadsThirdOrder,

    /// <summary>It takes the forces on frames from files.</summary>
    ReadsFrames,
}

/// <summary>Tells the route from what a step declares.</summary>
internal static class ForceRoutes
{
    /// <summary>An action of the user's own is taken to keep its supercells as the harmonic steps do.</summary>
    public static ForceRoute Of(PlanAction action) =>
        action is IStandsForStep ours ? Of(ours.Step) : ForceRoute.LeavesSupercells;

    public static ForceRoute Of(Step step)
    {
        bool Gives(Datum datum) => step.Gives.Contains(datum);
        if (Gives(Slots.Forces) || Gives(Slots.Displacements))
            return ForceRoute.LeavesSupercells;
        if (step.Parts.Any(AsksSource))
            return ForceRoute.AsksSource;
        if (Gives(typeof(ForceSource)))
            return ForceRoute.OpensSource;
        if (Gives(ThirdOrderData.WithForces))
            return ForceRoute.ReadsThirdOrder;
        return Gives(FrameResults.OfForces) ? ForceRoute.ReadsFrames : ForceRoute.None;
    }

    private static bool AsksSource(Step step) =>
        step.Needs.Contains(typeof(ForceSource)) || step.Needs.Contains(VolumeSeries.WithSource);
}

using Phonoplan.Harness;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;

namespace Phonoplan.Plans.ThirdOrder;

/// <summary>The opening of a phonon3 plan: from files to cells, Born charges, fc2 and fc3 in memory.</summary>
internal static class ThirdOrderPlan
{
    public static readonly ImmutableArray<OptionGroup> Options =
    [
        CalculatorOptions.Group,
        ThirdOrderOptions.Cells,
        ThirdOrderOptions.Constants,
        NacOptions.Group,
    ];

    /// <summary>From files to the cells, their symmetry and the Born charges.</summary>
    public static readonly ImmutableArray<PlanAction> Load =
    [
        new LoadThirdOrderCell(wantsForces: true),
        new BuildCells(),
        new BuildPhononCells(),
        new ReadBorn(),
    ];

    /// <summary>Leaves a <see cref="ThirdOrderData"/>, which a potential may replace.</summary>
    public static readonly PlanAction ReadForces = new ReadThirdOrderForces();

    public static readonly PlanAction WriteSummary = new SaveThirdOrder(SaveThirdOrder.Summary);

    /// <summary>From <see cref="ThirdOrderData"/> or stored constants to fc2 and fc3, whose files are staged.</summary>
    public static ImmutableArray<PlanAction> Solve(bool needsCubic = true) =>
        [
            new ReadStoredConstants(needsCubic),
            new SolveThirdOrder(needsCubic),
            new CorrectThirdOrder(),
            new WriteThirdOrderConstants(),
        ];

    public static ImmutableArray<PlanAction> Steps(bool needsCubic = true) =>
        [.. Load, ReadForces, .. Solve(needsCubic), WriteSummary];
}

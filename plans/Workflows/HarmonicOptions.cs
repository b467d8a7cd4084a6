using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>The options that several steps of the harmonic workflow share.</summary>
internal static class HarmonicOptions
{
    /// <summary>Those on the way to <see cref="Goal.Properties"/>.</summary>
    public static ImmutableArray<OptionGroup> OfProperties =>
        [
            ModeFlags.ModeGroup,
            NacOptions.Group,
            ConstantsOptions.Group,
            CellOptions.Group,
            CalculatorOptions.Group,
            DisplaceOptions.Group with
            {
                Options = DisplaceOptions.Group.Options.Add(DisplaceOptions.Temperature),
            },
            PotentialOptions.Group,
            PotentialOptions.SschaGroup,
            FigureOptions.Group,
            OutputOptions.Group,
        ];

    public static ImmutableArray<OptionGroup> InScenarios =>
        [CollectForces.Group, .. OfProperties, .. ForceSources.Options, PhonopyLeftovers.Group];
}

using Phonoplan.Options;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>
/// From one calculator's file to another file. It serves born, convert, forces, and init with --fc or --q2r.
/// </summary>
internal static class CalculatorWorkflow
{
    public static Workflow Graph { get; } =
        new Workflow("calculators") { SharedOptions = () => InScenarios }
            .Stage(new ReadDielectricOutput())
            .Stage(new PrintBorn().For(Goal.BornCharges))
            .Stage(new ImportConstants().For(Goal.ImportedConstants))
            .Stage(new ConvertStructure().For(Goal.Conversion))
            .Stage(ForceSources.Named)
            .Stage(new EvaluateStructure().For(Goal.Evaluation));

    private static ImmutableArray<OptionGroup> InScenarios =>
        [BornOptions.Group, ConvertOptions.Group, ImportConstants.Group, .. ForceSources.Options];
}

using Phonoplan.Plans.Core;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.Calculators;

/// <summary>The steps that turn one calculator's file into another file: born, convert, and init with --fc or --q2r.</summary>
internal sealed class CalculatorGraph : GraphPart
{
    public override string Graph => "calculators";

    public override ImmutableArray<OptionGroup> Options =>
        [BornCommand.Group, ConvertCommand.Group, ImportConstants.Group];

    public override void Build(StepColumns columns) =>
        columns
            .Add("inputs", new ReadDielectricOutput(), new ImportConstants(), new ConvertStructure())
            .Add("born", new PrintBorn())
            .Link("read-dielectric-output", "born");
}

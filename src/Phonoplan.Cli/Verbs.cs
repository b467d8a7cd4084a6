using Phonoplan.Cli.Commands;

namespace Phonoplan.Cli;

/// <summary>Every verb of the tool, in the order of --help.</summary>
internal static class Verbs
{
    public static Command[] All { get; } =
    [
        new ExampleCommand(),
        new InitCommand(),
        new PhononCommand(),
        new GruneisenCommand(),
        new QhaCommand(),
        new Init3Command(),
        new Phonon3Command(),
        new ConvergenceCommand(),
        new BornCommand(),
        new ConvertCommand(),
        new ForcesCommand(),
        new PlotCommand(),
        new DiffCommand(),
        new PlanListCommand(),
        new PlanGraphCommand(),
        new PlanRunCommand(),
        new PlanSchemaCommand(),
        new CheckCommand(),
        new DisplaceCommand(),
        new ModesCommand(),
        new SupercellCommand(),
        new CouplingCommand(),
        new AverageCommand(),
        new LevelsCommand(),
        new AnharmCommand(),
        new AlignCommand(),
        new ExportCommand(),
        new ConvertFramesCommand(),
        new ModelCommand(),
    ];
}

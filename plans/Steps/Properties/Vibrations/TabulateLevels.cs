using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages those levels as a table.</summary>
internal sealed class TabulateLevels() : Step("tabulate-levels", [], [])
{
    protected override void Run(StepContext run)
    {
        var rows = AverageLevels.Rows(run);
        run.WriteText(run.OutputName("levels.dat"), output =>
        {
            output.Line("# Levels in eV, a row for each frame");
            foreach (var row in rows)
                output.Line(string.Join(' ', row.Select(level => Invariant($"{level, 18:F12}"))));
        });
    }
}

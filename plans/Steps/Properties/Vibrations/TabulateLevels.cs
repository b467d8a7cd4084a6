namespace Phonoplan.Plans.Steps;

/// <summary>Stages, as one table, the levels in the files that are the arguments.</summary>
internal sealed class TabulateLevels() : Step("tabulate-levels", [], [])
{
    protected override void Run(StepContext run)
    {
        var rows = LevelResults.ReadArguments(run);
        run.WriteText(run.OutputName("levels.dat"), output =>
        {
            output.Line("# Levels in eV, a row for each frame");
            foreach (var row in rows)
                output.Line(string.Join(' ', row.Select(level => FiniteText.Of($"{level, 18:F12}"))));
        });
        run.Record("levels", () => rows.Select(row => row.ToArray()).ToArray());
    }
}

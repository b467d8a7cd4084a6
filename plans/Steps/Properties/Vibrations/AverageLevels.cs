using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>Averages the levels in the files that are the arguments.</summary>
internal sealed class AverageLevels() : Step("average-levels", [], [typeof(LevelAverage)])
{
    protected override void Run(StepContext run)
    {
        var average = LevelAverage.Of(LevelResults.ReadArguments(run), run.Settings.Is(VibOptions.Pairs));
        LevelResults.Publish(run, average, run.Settings.Find(VibOptions.Static));
    }
}

using Phonoplan.Comparing;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.Ports;

/// <summary>
/// Walks each plan with two codes. Both start every step from the reference's results, so a mistake shows only in the
/// step that makes it.
/// </summary>
internal sealed class PortCheck(
    ScenarioSetup setup,
    string[] steps,
    PortSide reference,
    PortSide candidate,
    DiffTolerances tolerances
) : ScenarioCheck
{
    public override string Name => "the candidate follows the reference";

    public override Finding Judge(PlanHarness harness, IReadOnlyDictionary<Plan, PlanResult> results)
    {
        var (work, verdicts) = (Directory.CreateTempSubdirectory("phonoplan-port-"), new List<StepVerdict>());
        string? obstacle = null;
        try
        {
            var reached = new Dictionary<string, Memory>();
            foreach (var (index, plan) in harness.Plans.Index())
                Walk(plan, reached, harness, Path.Combine(work.FullName, $"plan-{index + 1}"), verdicts);
        }
        catch (Exception error) when (error is RefusalException or PlanException or CheckFailedException)
        {
            obstacle = error.Message;
        }
        finally
        {
            if (obstacle is null && verdicts.TrueForAll(verdict => verdict.Agrees))
                work.Delete(recursive: true);
        }

        if (obstacle is null && steps.Except(verdicts.Select(verdict => verdict.Step)).ToList() is [_, ..] idle)
            obstacle = $"no plan takes {string.Join(" or ", idle)}; use the strategy cover.";
        List<string> lines = [.. verdicts.Select(verdict => verdict.ToString())];
        if (obstacle is not null)
            lines.Add($"The validation could not go on: {obstacle}");
        if (Directory.Exists(work.FullName))
            lines.Add($"The inputs and answers are kept in {work.FullName}");
        return verdicts.Find(verdict => !verdict.Agrees) is { } first
            ? Finding.Differs(string.Join('\n', [$"The first step that diverges is {first.Step}.", .. lines]), [])
            : new(obstacle is null ? Verdict.Matches : Verdict.DidNotRun, string.Join('\n', lines), []);
    }

    // The steps that a plan shares with an earlier one are not run again.
    private void Walk(
        Plan plan,
        Dictionary<string, Memory> reached,
        PlanHarness harness,
        string folder,
        List<StepVerdict> verdicts
    )
    {
        var (memory, route) = (new Memory(), "");
        harness.InitialMemory!(memory);
        foreach (var action in plan.Actions)
        {
            if (!reached.TryGetValue(route += $"/{action.Name}", out var after))
            {
                reached[route] = after = Production.Run([action], memory.Copy());
                if (steps.Contains(action.Name))
                    Ask(Question(action.Name, memory, after, folder), folder, verdicts);
            }

            memory = after;
        }
    }

    // The cache is new each time: a port changes in ways that no task's key can see, such as a rebuilt library.
    private PortQuestion Question(string step, Memory before, Memory after, string folder)
    {
        var job = before.Get<Job>();
        var settings = job.Settings.Overlay(setup.StepParameters.GetValueOrDefault(step, Settings.Empty));
        var running = Settings
            .Empty.With(ExecutionOptions.Retries, 0)
            .Overlay(settings)
            .With(ExecutionOptions.Cache, Path.Combine(folder, "jobs"));
        return new(step, PortInputs.For(step, before, after, settings), after, job with { Settings = running });
    }

    private void Ask(PortQuestion question, string folder, List<StepVerdict> verdicts)
    {
        var inputs = Directory.CreateDirectory(Path.Combine(folder, "input", question.Name));
        foreach (var input in question.Inputs)
            File.WriteAllBytes(Path.Combine(inputs.FullName, input.Name), input.Content);
        string expected = reference.Answer(question, Path.Combine(folder, "reference", question.Name));
        try
        {
            string found = candidate.Answer(question, Path.Combine(folder, "candidate", question.Name));
            var report = FileComparison.Compare(expected, found, tolerances, question.Step.IsCompared);
            verdicts.Add(
                new(
                    question.Name,
                    report.IsSame,
                    [.. report.Differences.Select(difference => difference.ToString()), .. report.Notes]
                )
            );
        }
        catch (RefusalException failure) when ((failure as Formats.InputException)?.Path != expected)
        {
            verdicts.Add(new(question.Name, false, [$"the candidate gave no answer: {failure.Message}"]));
        }

        if (reference is not OwnSide)
            question.Step.Adopt(expected, question.Own);
    }

    private sealed record StepVerdict(string Step, bool Agrees, string[] Details)
    {
        public override string ToString() =>
            string.Join('\n', [$"{(Agrees ? "same   " : "DIFFERS")}  {Step}", .. Details]).ReplaceLineEndings("\n  ");
    }
}

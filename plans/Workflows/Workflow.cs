using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Laws;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>
/// The one graph of a field, which its commands and its scenarios share: stages in order, each with alternative steps.
/// A plan takes at most one step from each stage, and its edges follow the data (<see cref="DataEdges"/>).
/// </summary>
/// <param name="name">The graph's name in scenario files, such as "phonon".</param>
internal sealed class Workflow(string name)
{
    private readonly List<Choice[]> stages = [];
    private int inputStages;

    public string Name => name;

    /// <summary>The options that several steps share. Those of a single step come with that step.</summary>
    public required Func<ImmutableArray<OptionGroup>> SharedOptions { get; init; }

    /// <summary>The laws that scenarios may ask for.</summary>
    public Func<ImmutableArray<Law>> Laws { get; init; } = () => [];

    public IEnumerable<Step> Steps => Choices.Select(choice => choice.Step);

    /// <summary>The options that scenarios may give as parameters.</summary>
    public ImmutableArray<OptionGroup> Options => [.. SharedOptions(), .. Steps.SelectMany(step => step.Options)];

    private IEnumerable<Choice> Choices => stages.SelectMany(stage => stage);

    /// <summary>Adds a stage. A command takes the first of the alternatives that applies, or none.</summary>
    public Workflow Stage(params Choice[] alternatives)
    {
        stages.Add(alternatives);
        return this;
    }

    /// <summary>
    /// Says that the stages so far only read inputs. The conditions of later ones may ask what they found.
    /// </summary>
    public Workflow InputsAreRead()
    {
        inputStages = stages.Count;
        return this;
    }

    /// <summary>The options of the steps that are results of a goal.</summary>
    public IEnumerable<OptionGroup> OptionsFor(Goal goal) =>
        Choices.Where(choice => choice.Serves(goal)).SelectMany(choice => choice.Step.Options);

    /// <summary>The place of a step's stage, from 0. A preset stands where its last part does.</summary>
    public int StageOf(Step step)
    {
        int StageNamed(string name) => stages.FindIndex(stage => stage.Any(choice => choice.Step.Name == name));
        return Steps.Contains(step) ? StageNamed(step.Name) : step.Parts.Max(part => StageNamed(part.Name));
    }

    /// <summary>Runs the path that leads to a goal, and returns the memory after its last step.</summary>
    /// <param name="goal">What is wanted.</param>
    /// <param name="given">The job, and any values that take the place of the steps which would give them.</param>
    public Memory Run(Goal goal, Memory given)
    {
        var found = Production.Run(Choose(new(goal, given, found: null)).Inputs, given);
        return Production.Run(Choose(new(goal, given, found)).Work, found);
    }

    /// <summary>The path that <see cref="Run"/> would take. The inputs are read only if it depends on them.</summary>
    public IReadOnlyList<Step> PathTo(Goal goal, Job job)
    {
        var given = new Memory().Set(job with { Log = new RecordedLog() });
        var request = new Request(goal, given, found: null);
        var (inputs, work) = Choose(request);
        try
        {
            if (request.DependsOnInputs)
                work = Choose(new(goal, given, Production.Run(inputs, given))).Work;
        }
        catch (RefusalException refusal)
        {
            job.Log.Write(MessageKind.Notice, $"this is the path if no result is stored, since {refusal.Cause}");
        }

        return [.. inputs, .. work];
    }

    // From the last stage to the first, so that each step knows what the later ones need.
    private (List<Step> Inputs, List<Step> Work) Choose(Request request)
    {
        List<Step> inputs = [];
        List<Step> work = [];
        for (int stage = stages.Count - 1; stage >= 0; stage--)
        {
            if (Array.Find(stages[stage], choice => choice.IsTaken(request)) is not { Step: var step })
                continue;
            step.RequireSettings(request.Settings);
            request.Take(step);
            (stage < inputStages ? inputs : work).Insert(0, step);
        }

        return (inputs, work);
    }
}

using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>
/// What the conditions of a workflow may look at while a path is being chosen, from its end backwards.
/// </summary>
/// <param name="goal">What the command wants.</param>
/// <param name="given">The job, and whatever else is in memory before the first step.</param>
/// <param name="found">The memory after the steps that read the inputs, once they have run.</param>
internal sealed class Request(Goal goal, Memory given, Memory? found)
{
    private readonly HashSet<Datum> wanted = [];
    private readonly List<Step> taken = [];

    public Goal Goal => goal;

    public Job Job { get; } = given.Get<Job>();

    public Settings Settings => Job.Settings;

    /// <summary>Whether some condition asked what the input files hold.</summary>
    public bool DependsOnInputs { get; private set; }

    /// <summary>A value that the steps which read the inputs have found; null while they have not run.</summary>
    public T? Found<T>()
        where T : class
    {
        DependsOnInputs = true;
        return found?.Find<T>();
    }

    /// <summary>Whether a later step of the path needs this, and nothing has given it yet.</summary>
    public bool Lacks(Datum datum) => wanted.Contains(datum) && !given.Contains(datum.Slot);

    /// <summary>Whether some later step of the path needs this.</summary>
    public bool Uses(Datum datum) => taken.Exists(step => step.Needs.Contains(datum));

    /// <summary>Puts a step in front of those that were chosen so far.</summary>
    public void Take(Step step)
    {
        taken.Add(step);
        wanted.ExceptWith(step.Gives);
        wanted.UnionWith(step.Needs);
    }
}

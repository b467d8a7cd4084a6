using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>A step of a workflow, and when a command takes it.</summary>
/// <remarks>
/// A step is taken when its conditions hold, and either it is a result that the command asks for or a later step
/// needs what it gives.
/// </remarks>
internal sealed record Choice(Step Step)
{
    /// <summary>The goals of which the step is a result.</summary>
    public Goal[] Goals { get; private init; } = [];

    private Func<Request, bool>[] Conditions { get; init; } = [];

    private Func<Request, bool> IsImplied { get; init; } = _ => false;

    public static implicit operator Choice(Step step) => new(step);

    /// <summary>Makes the step a result of these goals, whenever <see cref="Step.IsAskedFor"/> agrees.</summary>
    public Choice For(params Goal[] goals) => this with { Goals = goals };

    /// <summary>Adds a condition to those that the step has.</summary>
    public Choice When(Func<Request, bool> condition) => this with { Conditions = [.. Conditions, condition] };

    /// <summary>Adds another way in which a command asks for the step.</summary>
    public Choice Or(Func<Request, bool> isImplied) => this with { IsImplied = isImplied };

    public bool Serves(Goal goal) => Array.IndexOf(Goals, goal) >= 0;

    public bool IsTaken(Request request)
    {
        bool isAskedFor = Serves(request.Goal) && (Step.IsAskedFor(request.Settings) || IsImplied(request));
        bool isNeeded = Step.Gives.Any(request.Lacks);
        return (isAskedFor || isNeeded) && Array.TrueForAll(Conditions, holds => holds(request));
    }
}

/// <summary>Starts a <see cref="Choice"/> from its step.</summary>
internal static class Choices
{
    public static Choice For(this Step step, params Goal[] goals) => new Choice(step).For(goals);

    public static Choice When(this Step step, Func<Request, bool> condition) => new Choice(step).When(condition);

    /// <summary>For a step that no command takes by itself, such as one that fakes an input.</summary>
    public static Choice InScenariosOnly(this Step step) => step.When(_ => false);
}

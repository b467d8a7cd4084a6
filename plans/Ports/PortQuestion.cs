using Phonoplan.Harness;
using Phonoplan.Jobs;

namespace Phonoplan.Plans.Ports;

/// <summary>One step, put to one side of a port validation.</summary>
/// <param name="Name">The step's name.</param>
/// <param name="Inputs">The reference's input to it.</param>
/// <param name="Own">The memory after Phonoplan's own step, on that input.</param>
/// <param name="Job">Says where programs run.</param>
internal sealed record PortQuestion(string Name, ImmutableArray<TaskFile> Inputs, Memory Own, Job Job)
{
    public PortStep Step => PortStep.All[Name];
}

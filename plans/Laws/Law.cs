using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Laws;

/// <summary>A check of what a step has left in memory, which throws if the law is broken.</summary>
/// <param name="Name">Its name in scenario files.</param>
/// <param name="After">The law is checked after each step that declares this among its writes.</param>
/// <param name="Check">The check.</param>
internal sealed record Law(string Name, MemoryKey After, Action<StepContext> Check);

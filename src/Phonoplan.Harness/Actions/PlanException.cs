namespace Phonoplan.Harness;

/// <summary>A graph, plan or override that cannot work as declared.</summary>
public sealed class PlanException(string message) : Exception(message);

namespace Phonoplan.Plans.Steps;

/// <summary>Stored constants that were found fit for this run, and that a later step may read.</summary>
internal sealed record Reusable<T>(TakenConstants<T> Taken);

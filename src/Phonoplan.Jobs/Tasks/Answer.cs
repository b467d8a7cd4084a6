namespace Phonoplan.Jobs;

/// <summary>What a short command of the system, such as squeue, answered.</summary>
internal sealed record Answer(bool Succeeded, string Output, string Errors)
{
    /// <summary>Whether it was killed, so that nothing is known of what it had done by then.</summary>
    public bool WasCutShort { get; init; }
}

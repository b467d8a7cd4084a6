namespace Phonoplan.Jobs;

/// <summary>How an attempt ended that has left no exit code.</summary>
/// <param name="How">Words that complete "the job …".</param>
/// <param name="CountsAsFailure">False if the task is not to blame, so that running it again uses up no retry.</param>
internal sealed record Loss(string How, bool CountsAsFailure = true);

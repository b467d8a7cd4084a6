namespace Phonoplan.Harness;

/// <summary>A plan or a comparison failed.</summary>
public sealed class CheckFailedException(string message, Exception? inner = null) : Exception(message, inner);

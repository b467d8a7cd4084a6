namespace Phonoplan.Harness;

/// <summary>
/// A mutable value of memory that can copy itself, so that the actions that made it need run only once.
/// </summary>
public interface IBranchable
{
    /// <summary>A copy of the same type that shares nothing mutable with this value.</summary>
    object Branch();
}

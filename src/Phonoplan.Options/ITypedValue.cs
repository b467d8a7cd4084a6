namespace Phonoplan.Options;

/// <summary>The value of an option that code may set, and that is no plain number, word or list.</summary>
internal interface ITypedValue
{
    /// <summary>The words that a user would give for it.</summary>
    string Typed { get; }
}

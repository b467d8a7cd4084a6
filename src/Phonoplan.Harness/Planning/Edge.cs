namespace Phonoplan.Harness;

/// <summary>A step from one action to the next.</summary>
public sealed record Edge(string From, string To)
{
    /// <inheritdoc/>
    public override string ToString() => $"{From} > {To}";
}

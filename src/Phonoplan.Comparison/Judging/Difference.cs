namespace Phonoplan.Comparing;

/// <summary>One way in which two files differ, and the mistake that would explain it if one is recognised.</summary>
internal sealed record Difference(string Name, string What, string? Cause = null)
{
    public override string ToString() =>
        Cause is null ? $"{Name}: {What}." : $"{Name}: {What}.\n  likely cause: {Cause}.";
}
